/** @jest-environment jsdom */
import { createViewModel } from 'intent-sync';
import { bind, warnOnLeave } from 'intent-sync/dom';
import { persist } from 'intent-sync/storage';
import { Subject } from 'rxjs';

const asks = () => !window.dispatchEvent(new Event('beforeunload', { cancelable: true }));

let vm;
let warning;

function start(options = {}) {
  const reply$ = new Subject();
  vm = createViewModel({ initial: { x: 'a' }, remote: { save: () => reply$ }, ...options });
  warning = warnOnLeave(vm);
  return () => reply$.next(undefined);
}

afterEach(() => {
  warning.unsubscribe();
  vm.clear();
  vm.dispose();
});

it('asks while an edit is neither confirmed nor stored', () => {
  const confirm = start();
  expect(asks()).toBe(false);
  vm.field('x').set('b');
  expect(asks()).toBe(true);
  confirm();
  expect(asks()).toBe(false);
});

it('does not ask for a stored edit, but does for an invalid entry', async () => {
  start({ storage: persist('leaving') });
  const input = Object.assign(document.createElement('input'), { required: true });
  bind(input, vm.field('x'));
  vm.field('x').set('b');
  await new Promise((resolve) => setTimeout(resolve));
  expect(asks()).toBe(false);

  input.value = '';
  input.dispatchEvent(new Event('input'));
  expect(asks()).toBe(true);
});

it('ends when the view-model is disposed', () => {
  start();
  vm.field('x').set('b');
  vm.dispose();
  expect([asks(), warning.closed]).toEqual([false, true]);
});

it('ends on unsubscribing', () => {
  start();
  vm.field('x').set('b');
  warning.unsubscribe();
  expect(asks()).toBe(false);
});

it('refuses what is no view-model', () => {
  start();
  expect(() => warnOnLeave(vm.field('x'))).toThrow(/warnOnLeave.*must be a view-model/);
});
