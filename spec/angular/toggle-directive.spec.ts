/** @jest-environment jsdom */
import { manualRemote, render, settle, viewModel } from './support/test-bed.js';
import { signal } from '@angular/core';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { FormField, form } from '@angular/forms/signals';
import { connectForm } from 'intent-sync/angular';
import { IntentToggleDirective } from 'intent-sync/angular/forms';
import { throwError } from 'rxjs';

const imports = [IntentToggleDirective, FormsModule, ReactiveFormsModule, FormField];

async function toggleWith(attributes, members, label = 'On') {
  const template = `<intent-toggle ${attributes}>${label}</intent-toggle>`;
  const { find } = await render(template, members, imports);
  return find('intent-toggle');
}

function connectedControl(vm) {
  const on = new FormControl(false);
  connectForm(new FormGroup({ on }), vm);
  return on;
}

describe.each([
  ['formControl', '[formControl]="on"', connectedControl],
  ['ngModel', '[(ngModel)]="on"', (vm) => vm.model('on')],
  ['formField', '[formField]="on"', (vm) => form(vm.model('on'))],
  ['binding', '[binding]="on"', (vm) => vm.field('on')],
])('with %s', (_, attributes, source) => {
  function bound(remote) {
    const vm = viewModel({ initial: { on: false }, remote });
    return toggleWith(attributes, () => ({ on: source(vm) }));
  }

  it('follows a push, uploads a click once, and goes back on a refusal', async () => {
    const { remote, push, fail, uploads } = manualRemote();
    const toggle = await bound(remote);
    push({ on: true });
    await settle();
    expect([toggle.getAttribute('aria-checked'), uploads]).toEqual(['true', []]);
    toggle.click();
    await settle();
    expect(toggle.checked).toBe(false);
    fail({ status: 422 });
    await settle();
    expect([toggle.checked, uploads]).toEqual([true, [{ on: false }]]);
  });

  it('goes back when the refusal comes before the next render', async () => {
    const save = jest.fn(() => throwError(() => ({ status: 422 })));
    const toggle = await bound({ save });
    toggle.click();
    await settle();
    expect(toggle.checked).toBe(false);
    expect(save).toHaveBeenCalledTimes(1);
  });
});

it('is disabled, touched and dirty with its control', async () => {
  const on = new FormControl({ value: null, disabled: true });
  const toggle = await toggleWith('[formControl]="on"', () => ({ on }));
  expect([toggle.checked, toggle.disabled]).toEqual([false, true]);
  on.enable();
  toggle.click();
  expect([on.value, on.dirty, on.touched]).toEqual([true, true, false]);
  toggle.dispatchEvent(new Event('blur'));
  expect(on.touched).toBe(true);
});

it('ignores the change of a control in its label', async () => {
  const on = new FormControl(false);
  const toggle = await toggleWith('[formControl]="on"', () => ({ on }), '<input />');
  toggle.querySelector('input').dispatchEvent(new Event('change', { bubbles: true }));
  expect(on.dirty).toBe(false);
});

it("passes its inputs to the element's properties", async () => {
  const flags = ['checked', 'disabled', 'busy', 'hideLabel'];
  const on = signal(true);
  const inputs = flags.map((name) => `[${name}]="on()"`).join(' ');
  const toggle = await toggleWith(`${inputs} [variant]="on() ? 'button' : null"`, () => ({ on }));
  const read = () => [...flags, 'variant'].map((name) => toggle[name]);
  expect(read()).toEqual([true, true, true, true, 'button']);
  on.set(false);
  await settle();
  expect(read()).toEqual([false, false, false, false, 'switch']);
});
