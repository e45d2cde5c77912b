/** @jest-environment jsdom */
// How a value is matched with its element. What then happens to typed text is tested in a browser.
import { manualRemote, render, settle, type } from './support/test-bed.js';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { connectForm, injectViewModel } from 'intent-sync/angular';

async function screen(template, more = (vm) => ({ vm })) {
  const server = manualRemote();
  const initial = { name: '', slug: '', plan: { on: false, days: 30 } };
  const members = () => {
    const vm = injectViewModel({ initial, remote: server.remote, debounceMs: 60_000 });
    return { vm, name: vm.model('name'), slug: vm.model('slug'), query: '', ...more(vm) };
  };
  const page = await render(template, members, [FormsModule, ReactiveFormsModule]);
  async function enter(selector, text) {
    page.find(selector).focus();
    type(page.find(selector), text);
    await settle();
  }
  return { ...server, ...page, enter };
}

it.each(['', '[(ngModel)]="query"'])('leaves an unrelated <input %s> alone', async (binding) => {
  const { find, enter, push, vm } = await screen(
    `<input id="q" ${binding} /><input id="name" [(ngModel)]="name" />`,
  );
  const onBlur = jest.fn();
  find('#q').addEventListener('blur', onBlur);
  await enter('#q', 'a');
  push({ name: 'Ada' });
  await settle();
  await enter('#q', 'ab');
  expect([find('#name').value, await vm.save()]).toEqual(['Ada', true]);
  expect(onBlur).not.toHaveBeenCalled();
});

it('calls a field unsaved while ngModel holds its text back', async () => {
  const { enter, push, vm } = await screen(
    `<input [(ngModel)]="name" [ngModelOptions]="{ updateOn: 'blur' }" />`,
  );
  const statuses = [];
  push({ name: 'Ada' });
  await settle();
  vm.field('name').status$.subscribe((status) => statuses.push(status));
  await enter('input', 'Grace');
  expect(statuses).toEqual(['saved', 'unsaved']);
});

it('does not hold an invalid input against a value that is derived from it', async () => {
  const { enter, vm } = await screen(
    `<input pattern="[a-z]*" [(ngModel)]="name" (ngModelChange)="slug.set('-' + $event)" />`,
  );
  await enter('input', 'A');
  expect(vm.state.values).toMatchObject({ name: '', slug: '-A' });
});

it('takes a RegExp as a pattern, which the browser cannot read', async () => {
  const { enter, vm } = await screen(`<input [pattern]="letters" [(ngModel)]="name" />`, () => ({
    letters: /^[a-z]*$/,
  }));
  await enter('input', 'ada');
  expect(vm.state.values.name).toBe('ada');
});

it('forgets the invalid entry of an input that has left the page', async () => {
  const { enter, find, vm } = await screen(`<input pattern="[a-z]*" [(ngModel)]="name" />`);
  await enter('input', 'A');
  expect(await vm.save()).toBe(false);
  find('input').remove();
  expect(await vm.save()).toBe(true);
});

it("withdraws an invalid entry's prefix, and not the tick that came before it", async () => {
  const template = `<div [formGroup]="plan">
    <input type="checkbox" formControlName="on" /><input type="number" max="365" formControlName="days" />
  </div>`;
  const { enter, find, vm } = await screen(template, (vm) => {
    const plan = new FormGroup({ on: new FormControl(false), days: new FormControl(0) });
    connectForm(new FormGroup({ plan }), vm);
    return { plan };
  });
  find('[type=checkbox]').click();
  for (const text of ['4', '40', '400']) await enter('[type=number]', text);
  expect(vm.state.values.plan).toEqual({ on: true, days: 30 });
});
