/** @jest-environment jsdom */
import { manualRemote, render, settle, type } from './support/test-bed.js';
import { resource, signal } from '@angular/core';
import {
  FormField,
  debounce,
  disabled,
  form,
  minLength,
  validate,
  validateAsync,
} from '@angular/forms/signals';
import { deep } from 'intent-sync';
import { injectViewModel } from 'intent-sync/angular';
import { syncedForm } from 'intent-sync/angular/signals';

const initial = {
  profile: { name: 'Ada', bio: '' },
  on: false,
  links: [{ url: 'a' }, { url: 'b' }],
};
const NAME = '<input [formField]="tree.profile.name" />';

async function screen(makeTree, options = {}, template = NAME) {
  const server = manualRemote();
  const members = () => {
    const vm = injectViewModel({ initial, remote: server.remote, ...options });
    return { vm, tree: makeTree(vm) };
  };
  return { ...server, ...(await render(template, members, [FormField])) };
}

const synced = (schema?, options?) => screen((vm) => syncedForm(vm, schema), options);
const atLeast3 = (path) => minLength(path.profile.name, 3, { message: 'Too short' });

describe.each([
  ['without deep', {}],
  ['with deep', { shape: deep() }],
])('syncedForm %s', (_, options) => {
  it('shows a push and uploads nothing', async () => {
    const { find, tree, push, uploads } = await synced(undefined, options);
    push({ profile: { name: 'Grace', bio: '' }, extra: 1 });
    await settle();
    expect([find('input').value, tree.extra().value(), tree().dirty(), uploads]).toEqual([
      'Grace',
      1,
      false,
      [],
    ]);
  });

  it('holds an invalid entry, lets the rest go, and takes a push around it', async () => {
    const { find, tree, vm, push, confirm, uploads } = await synced(atLeast3, options);
    type(find('input'), 'G');
    tree.on().value.set(true);
    confirm();
    push({ profile: { name: 'Joan', bio: 'Counts' } });
    expect([tree.profile().value(), vm.error('profile')()]).toEqual([
      { name: 'G', bio: 'Counts' },
      'Too short',
    ]);
    expect(await vm.save()).toBe(false);
    type(find('input'), 'Grace');
    expect(uploads).toEqual([{ on: true }, { profile: { name: 'Grace', bio: 'Counts' } }]);
  });

  it('does not send an invalid entry because its field was disabled', async () => {
    const isOff = signal(false);
    const schema = (path) => [atLeast3(path), disabled(path.profile.name, isOff)];
    const { find, vm, uploads } = await synced(schema, options);
    type(find('input'), 'G');
    isOff.set(true);
    await settle();
    expect([await vm.save(), uploads]).toEqual([true, []]);
  });

  it('shows a refusal on the field that it names, until that is edited', async () => {
    const { find, tree, fail, uploads } = await synced(undefined, { ...options, onReject: 'keep' });
    type(find('input'), 'Root');
    fail({ status: 422, error: { errors: { 'profile.name': ['Taken'] } } });
    expect(tree.profile.name().errors()).toMatchObject([
      { kind: 'rejected', message: expect.stringContaining('Taken') },
    ]);
    expect([tree.profile.name().touched(), tree.profile.bio().valid()]).toEqual([true, true]);
    type(find('input'), 'Grace');
    expect([tree().valid(), uploads.length]).toEqual([true, 2]);
  });
});

describe('syncedForm', () => {
  it('sends an entry when an asynchronous validator has passed it', async () => {
    const { find, uploads } = await synced((path) =>
      validateAsync(path.profile.name, {
        params: ({ value }) => value(),
        factory: (params) => resource({ params, loader: async ({ params }) => params === 'Root' }),
        onSuccess: (isTaken) => (isTaken ? { kind: 'taken' } : null),
        onError: () => null,
      }),
    );
    for (const text of ['Root', 'Grace']) {
      type(find('input'), text);
      expect(uploads).toEqual([]);
      await settle();
    }
    expect(uploads).toEqual([{ profile: { name: 'Grace', bio: '' } }]);
  });

  it("sends an entry when a validator's signal lets it", async () => {
    const isAllowed = signal(false);
    const { tree, uploads } = await synced((path) =>
      validate(path.on, ({ value }) => (value() && !isAllowed() ? { kind: 'plan' } : null)),
    );
    tree.on().value.set(true);
    await settle();
    expect(uploads).toEqual([]);
    isAllowed.set(true);
    await settle();
    expect(uploads).toEqual([{ on: true }]);
  });

  it('spares text that came through its own debounce', async () => {
    let release;
    const wait = () => new Promise((resolve) => (release = resolve));
    const { find, confirm, uploads } = await synced((path) => debounce(path.profile.name, wait));
    find('input').focus();
    type(find('input'), 'blue ');
    release();
    await settle();
    confirm({ profile: { name: 'blue', bio: '' } });
    await settle();
    expect([find('input').value, uploads.length]).toEqual(['blue ', 1]);
  });

  it('drops text that waits for blur on discard()', async () => {
    const { find, vm, uploads } = await synced((path) => debounce(path.profile.name, 'blur'));
    type(find('input'), 'Grace');
    await settle();
    vm.discard();
    await settle();
    expect([find('input').value, await vm.save(), uploads]).toEqual(['Ada', true, []]);
  });

  it('puts back a checkbox that the lock ignores', async () => {
    const checkbox = '<input type="checkbox" [formField]="tree.on" />';
    const { find, vm } = await screen(syncedForm, { lock: true }, checkbox);
    vm.field('links').set([]);
    find('input').click();
    await settle();
    expect(find('input').checked).toBe(false);
  });

  it('needs an injection context', () => {
    expect(() => syncedForm({})).toThrow(/syncedForm.*injection context/);
  });
});

describe.each([
  ['syncedForm', (vm) => syncedForm(vm).links],
  ['a form over model()', (vm) => form(vm.model('links'))],
])('the rows of %s', (_, makeTree) => {
  const ROWS = '@for (row of tree; track row) { <input [formField]="row.url" /> }';

  it('keep their elements through an edit, its reply, and a row put before them', async () => {
    const { fixture, vm, confirm, push } = await screen(makeTree, {}, ROWS);
    const inputs = () => [...fixture.nativeElement.querySelectorAll('input')];
    const before = inputs();
    type(before[1], 'bc');
    await settle();
    confirm({ links: [{ url: 'a' }, { url: 'BC' }] });
    push({ links: [{ url: 'new' }, { url: 'a' }, { url: 'BC' }] });
    await settle();
    expect(inputs().map((input) => [input.value, before.indexOf(input)])).toEqual([
      ['new', -1],
      ['a', 0],
      ['BC', 1],
    ]);
    expect(vm.state.values.links.flatMap(Object.getOwnPropertySymbols)).toEqual([]);
  });
});
