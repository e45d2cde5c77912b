/** @jest-environment jsdom */
import { settle, type } from './support/test-bed.js';
import { FormControl, FormGroup, Validators } from '@angular/forms';
import { createViewModel } from 'intent-sync';
import { connectForm } from 'intent-sync/angular';
import { Subject, take } from 'rxjs';
import { connected } from './support/form.js';

const initial = { name: 'Ada', on: false };
const controls = `<input id="name" formControlName="name" />
  <input id="on" type="checkbox" formControlName="on" />
  <p>{{ form.controls.name.getError('rejected') }}</p>`;
const REFUSAL = { status: 422, message: 'Taken', fields: ['name'] };

async function profile(options = {}, nameOptions = {}, prepare?) {
  const name = new FormControl('', { validators: Validators.minLength(3), ...nameOptions });
  const on = new FormControl(true);
  const form = new FormGroup({ name, on });
  prepare?.(form.controls);
  return { form, name, on, ...(await connected(form, initial, { controls, ...options })) };
}

describe('edits', () => {
  it('upload only the control that changed', async () => {
    const { find, form, uploads } = await profile();
    expect([form.value, uploads]).toEqual([initial, []]);
    find('#on').click();
    expect(uploads).toEqual([{ on: true }]);
  });

  it('of several controls at once are one intent', async () => {
    const { form, uploads } = await profile();
    form.patchValue({ name: 'Grace', on: true });
    expect(uploads).toEqual([{ name: 'Grace', on: true }]);
  });

  it('wait until they are valid, and do not hold back the others', async () => {
    const { find, uploads, confirm } = await profile();
    type(find('#name'), 'G');
    find('#on').click();
    confirm();
    expect(find('#name').value).toBe('G');
    type(find('#name'), 'Grace');
    expect(uploads).toEqual([{ on: true }, { name: 'Grace' }]);
  });

  it('wait for an asynchronous validator', async () => {
    const verdict$ = new Subject();
    const { name, uploads } = await profile({}, { asyncValidators: () => verdict$.pipe(take(1)) });
    name.setValue('Root');
    verdict$.next({ reserved: true });
    name.setValue('Grace');
    expect(uploads).toEqual([]);
    verdict$.next(null);
    expect(uploads).toEqual([{ name: 'Grace' }]);
  });

  it('keep save() waiting while they are being validated', async () => {
    const verdict$ = new Subject();
    const asyncValidators = () => verdict$.pipe(take(1));
    const { name, vm, uploads, confirm } = await profile({}, { asyncValidators });
    const saved = jest.fn();
    name.setValue('Grace');
    const saving = vm.save().then(saved);
    await settle();
    verdict$.next(null);
    await settle();
    expect([saved.mock.calls, uploads]).toEqual([[], [{ name: 'Grace' }]]);
    confirm();
    await saving;
    expect(saved.mock.calls).toEqual([[true]]);
  });

  it('are uploaded again after the server undid them', async () => {
    const { find, uploads, confirm, push } = await profile();
    find('#on').click();
    confirm();
    push({ on: false });
    find('#on').click();
    expect(uploads).toEqual([{ on: true }, { on: true }]);
  });

  it('survive an earlier listener that edits another control', async () => {
    const { form, vm, find } = await profile({}, {}, ({ name, on }) =>
      on.valueChanges.subscribe((value) => value && name.setValue('Grace')),
    );
    find('#on').click();
    expect(form.value).toEqual({ name: 'Grace', on: true });
    expect(vm.state.values).toEqual(form.value);
  });

  it.each([{ lock: true }, { optimistic: false }])('go back under %j', async (options) => {
    const { find, name, on } = await profile(options);
    name.setValue('Grace');
    find('#on').click();
    expect([find('#on').checked, on.value]).toEqual([false, false]);
  });
});

describe('what is no edit', () => {
  it('disabling and enabling, and values set meanwhile or silently', async () => {
    const { form, name, on, uploads } = await profile();
    name.setValue('Silent', { emitEvent: false });
    form.disable();
    on.setValue(true);
    form.enable();
    on.disable();
    on.enable();
    expect([uploads, form.dirty]).toEqual([[], false]);
  });

  it('a push, which reaches disabled controls and listeners too', async () => {
    const { form, on, find, push, uploads } = await profile();
    const listener = jest.fn();
    on.disable();
    form.valueChanges.subscribe(listener);
    push({ name: 'Grace', on: true });
    expect([find('#name').value, find('#on').checked]).toEqual(['Grace', true]);
    expect(listener).toHaveBeenLastCalledWith({ name: 'Grace' });
    expect([uploads, form.dirty, form.touched]).toEqual([[], false, false]);
  });

  it("a listener's answer to a push", async () => {
    const { form, name, on, push, uploads } = await profile();
    on.valueChanges.subscribe(() => name.setValue('Reset'));
    push({ name: 'Grace', on: true });
    expect([form.value, uploads]).toEqual([{ name: 'Grace', on: true }, []]);
  });

  it('a control that is named after no field', async () => {
    const { form, uploads } = await profile();
    form.addControl('password', new FormControl(''));
    form.patchValue({ password: 'secret' });
    expect([form.value.password, uploads]).toEqual(['secret', []]);
  });
});

describe.each([
  ['an invalid draft', 'G', {}],
  ['a draft that is not yet blurred', 'Grace', { updateOn: 'blur' }],
  ['a draft that is not yet submitted', 'Grace', { updateOn: 'submit' }],
])('%s', (_, draft, nameOptions) => {
  it('outlasts pushes, and is sent when it is finished', async () => {
    const { find, push, uploads } = await profile({}, nameOptions);
    type(find('#name'), draft);
    push({ on: true });
    push({ name: 'Joan' });
    expect([find('#name').value, find('#on').checked, uploads]).toEqual([draft, true, []]);
    type(find('#name'), 'Grace');
    find('#name').dispatchEvent(new Event('blur'));
    find('form').dispatchEvent(new Event('submit'));
    expect(uploads).toEqual([{ name: 'Grace' }]);
  });

  it.each(['discard', 'clear'])('is dropped by %s()', async (method) => {
    const { find, vm, uploads } = await profile({}, nameOptions);
    type(find('#name'), draft);
    vm[method]();
    find('#name').dispatchEvent(new Event('blur'));
    find('form').dispatchEvent(new Event('submit'));
    expect([find('#name').value, uploads]).toEqual(['Ada', []]);
  });
});

it.each([
  ['as its error', { reserved: 'Choose another' }],
  ['in its error', { minlength: { requiredLength: 9 }, reserved: { message: 'Choose another' } }],
])('a validator gives its message %s', async (_, errors) => {
  const validators = ({ value }) => (value === 'Root' ? errors : null);
  const { find, vm } = await profile({}, { validators });
  type(find('#name'), 'Root');
  expect(vm.error('name')()).toBe('Choose another');
});

describe('a refusal', () => {
  it.each([
    ['revert', true],
    ['keep', false],
  ])(
    'under onReject: %s leaves the form valid after the next edit: %s',
    async (onReject, valid) => {
      const { form, name, on, fail } = await profile({ onReject });
      on.setValue(true);
      fail({ status: 422 });
      expect(form.valid).toBe(false);
      name.setValue('Grace');
      expect(form.valid).toBe(valid);
    },
  );

  it('shows on the control that it names, until the next edit', async () => {
    const { form, name, on, find, fail, confirm, uploads } = await profile();
    form.patchValue({ name: 'Grace', on: true });
    await settle();
    fail(REFUSAL);
    confirm();
    await settle();
    expect([name.value, find('p').textContent, on.errors]).toEqual(['Ada', 'Taken', null]);
    type(find('#name'), 'Joan');
    expect([name.errors, uploads.at(-1)]).toEqual([null, { name: 'Joan' }]);
  });

  it('outlasts disabling, and goes with dismissError()', async () => {
    const { name, vm, fail, uploads } = await profile({ onReject: 'keep' });
    name.setValue('Grace');
    fail(REFUSAL);
    name.disable();
    name.enable();
    expect([name.value, name.errors]).toEqual(['Grace', { rejected: 'Taken' }]);
    vm.dismissError();
    expect([name.errors, uploads.length]).toEqual([null, 1]);
  });

  it('does not block a draft that was begun since', async () => {
    const { name, fail, uploads } = await profile();
    name.setValue('Grace');
    name.setValue('J');
    fail(REFUSAL);
    expect([name.value, name.hasError('rejected')]).toEqual(['J', false]);
    name.setValue('Joan');
    expect(uploads.at(-1)).toEqual({ name: 'Joan' });
  });

  it('keeps its own message when another field is refused next', async () => {
    const { form, name, on, fail } = await profile();
    form.patchValue({ name: 'Grace', on: true });
    fail(REFUSAL);
    fail({ status: 422, message: 'Not in your plan', fields: ['on'] });
    expect([name.errors, on.errors]).toEqual([
      { rejected: 'Taken' },
      { rejected: 'Not in your plan' },
    ]);
  });

  it('is not what a 401 is', async () => {
    const { name, fail } = await profile();
    name.setValue('Grace');
    fail({ status: 401 });
    expect([name.value, name.errors]).toEqual(['Grace', null]);
  });
});

describe('the connection', () => {
  it('takes in a control that replaces another', async () => {
    const { form, name: old, uploads } = await profile();
    const name = new FormControl('');
    form.setControl('name', name);
    old.setValue('Gone');
    expect([name.value, uploads]).toEqual(['Ada', []]);
    name.setValue('Grace');
    expect(uploads).toEqual([{ name: 'Grace' }]);
  });

  it('ends on unsubscribe, and takes its error along', async () => {
    const { name, on, subscription, fail, push, uploads } = await profile();
    name.setValue('Grace');
    fail(REFUSAL);
    subscription.unsubscribe();
    expect(name.errors).toBeNull();
    name.setValue('Joan');
    push({ on: true });
    expect([on.value, uploads.length]).toEqual([false, 1]);
  });

  it('works with a plain view-model, and ends with it', () => {
    const vm = createViewModel({ initial });
    const form = new FormGroup({ on: new FormControl(false) });
    const subscription = connectForm(form, vm);
    form.setValue({ on: true });
    vm.dispose();
    expect([vm.state.values.on, subscription.closed]).toEqual([true, true]);
  });

  it('needs a group', async () => {
    const { name, vm } = await profile();
    expect(() => connectForm(name, vm)).toThrow('must be a FormGroup');
  });
});
