/** @jest-environment jsdom */
import { render, settle, viewModel } from '../angular/support/test-bed.js';
import { signal } from '@angular/core';
import { FormArray, FormControl, FormGroup } from '@angular/forms';
import { deep } from 'intent-sync';
import { connectForm, injectViewModel } from 'intent-sync/angular';
import { explain, inspect } from 'intent-sync/devtools';
import { fakeServer } from 'intent-sync/testing';
import { fakeConsole } from './support.js';

const initial = { profile: { name: '' }, links: [''] };
const nested = { initial, shape: deep() };

let warn;
const warnings = () => warn.mock.calls.flat();
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined)));
afterEach(() => warn.mockRestore());

describe('in development mode', () => {
  it('names a misspelt option unasked, once, however often the options change', async () => {
    const id = signal(1);
    const vm = viewModel(() => ({ ...nested, debounce: 400, timeoutMs: id() }));
    await settle();
    expect(warnings()).toEqual([expect.stringMatching(/"debounce".*"debounceMs"/)]);
    id.set(2);
    await settle();
    inspect(vm).unsubscribe();
    expect(warnings()).toHaveLength(1);
  });

  it('names a misnamed control unasked, and tells a later inspect too', () => {
    const vm = viewModel(nested);
    const profile = new FormGroup({ nmae: new FormControl('') });
    const group = new FormGroup({ profile, links: new FormArray([new FormControl('')]) });
    connectForm(group, vm);
    profile.addControl('mane' as never, new FormControl(''));
    const expected = [/"profile.nmae".*"profile.name"/, /"profile.mane"/].map((it) =>
      expect.stringMatching(it),
    );
    expect(warnings()).toEqual(expected);

    const output = fakeConsole();
    inspect(vm, { console: output });
    expect(output.warnings).toEqual(expected);
  });

  it('says nothing of a right wiring, where a group of controls may be one field', () => {
    const profile = () => new FormGroup({ profile: new FormGroup({ name: new FormControl('') }) });
    connectForm(profile(), viewModel(nested));
    connectForm(profile(), viewModel({ initial }));
    expect(warnings()).toEqual([]);
  });
});

it('follows options that change, and hears the last save of the view-model before', async () => {
  const servers = [fakeServer(initial), fakeServer({ ...initial, profile: { name: 'Grace' } })];
  const id = signal(0);
  const output = fakeConsole();
  const { vm, subscription, fixture } = await render('{{ vm.summary().status }}', () => {
    const vm = injectViewModel(() => ({
      ...nested,
      debounceMs: 400,
      remote: servers[id()].connect(),
    }));
    return { vm, subscription: inspect(vm, { console: output }) };
  });
  const tags = () => output.lines.splice(0).map((line) => line.split(' ')[1]);
  expect(tags()).toEqual(expect.arrayContaining(['start', 'loaded']));
  expect(fixture.nativeElement.textContent).toBe('saved');

  vm.field('profile.name').set('Ada');
  await settle();
  expect(explain(vm)).toContain('debounce of 400 ms');
  expect(fixture.nativeElement.textContent).toBe('saving');
  servers[0].hold();
  id.set(1);
  await settle();
  expect(explain(vm, 'profile.name')).toBe('profile.name: is saved');
  expect(fixture.nativeElement.textContent).toBe('saved');
  expect(tags()).toEqual(expect.arrayContaining(['dispose', 'start', 'loaded']));
  servers[0].release();
  expect(tags()).toContain('saved');

  fixture.destroy();
  expect(subscription.closed).toBe(true);
});
