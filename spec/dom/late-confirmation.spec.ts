/** @jest-environment jsdom */
import { createViewModel } from 'intent-sync';
import { bindForm } from 'intent-sync/dom';
import { Subject } from 'rxjs';

it('without optimistic, the answer to an earlier entry leaves an invalid one in its box', () => {
  document.body.innerHTML = '<form><input name="x" pattern=".*[^#]"></form>';
  const input = document.querySelector('input');
  const reply$ = new Subject();
  const remote = { save: () => reply$ };
  const vm = createViewModel({ initial: { x: '' }, optimistic: false, remote });
  bindForm(input.form, vm);

  input.focus();
  for (const text of ['a/', 'a/#']) {
    input.value = text;
    input.dispatchEvent(new Event('input', { bubbles: true }));
  }
  input.blur();
  reply$.complete();
  expect([input.value, vm.state.values.x]).toEqual(['a/#', 'a/']);

  input.focus();
  vm.serverSync$.next({ x: 'A' });
  expect(input.value).toBe('a/#');
  vm.dispose();
});
