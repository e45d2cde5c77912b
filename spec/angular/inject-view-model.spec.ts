/** @jest-environment jsdom */
import { manualRemote, render, settle, viewModel } from './support/test-bed.js';
import { Injector, computed, effect, isSignal, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createViewModel, didSet } from 'intent-sync';
import { injectViewModel } from 'intent-sync/angular';
import { persist } from 'intent-sync/storage';
import { of } from 'rxjs';
import { templateTests } from './support/templates.js';

const initial = { on: false, count: 0 };

describe('in a zoneless template', templateTests);

describe('the signals', () => {
  it('come on top of every member of a view-model', () => {
    const vm = viewModel({ initial });
    const core = createViewModel({ initial });
    for (const key in core) expect(typeof vm[key]).toBe(typeof core[key]);
    for (const key in core.field('on')) expect(vm.field('on')).toHaveProperty([key]);
    vm.userIntent$.next({ on: true });
    expect(vm.state.values.on).toBe(true);
    expect(vm.view()).toBe(vm.state);
    expect(isSignal(vm.view) && !('set' in vm.view)).toBe(true);
    expect(vm.model('on')).toBe(vm.model('on'));
    core.dispose();
  });

  it('send set() and update() as intents', () => {
    const { remote, uploads, confirm } = manualRemote();
    const count = viewModel({ initial, remote }).model('count');
    count.set(1);
    confirm();
    count.update((n) => n + 1);
    expect(uploads).toEqual([{ count: 1 }, { count: 2 }]);
    expect(count.asReadonly()()).toBe(2);
  });

  it('upload the same write again after the server undid it', () => {
    const { remote, uploads, confirm, push } = manualRemote();
    const on = viewModel({ initial, remote }).model('on');
    on.set(true);
    confirm();
    push({ on: false });
    on.set(true);
    expect(uploads).toEqual([{ on: true }, { on: true }]);
  });

  it('start with the stored values', () => {
    const earlier = createViewModel({ initial, storage: persist('stored') });
    earlier.serverSync$.next({ count: 7 });
    earlier.dispose();
    expect(viewModel({ initial, storage: persist('stored') }).model('count')()).toBe(7);
  });

  it('are current inside a subscriber, whose own write waits its turn', async () => {
    const vm = viewModel({ initial });
    const seen = [];
    vm.state$.subscribe(({ values }) => {
      if (values.on) vm.model('count').set(1);
      seen.push([vm.model('on')(), vm.model('count')()]);
    });
    vm.model('on').set(true);
    await settle();
    expect(seen).toEqual([
      [false, 0],
      [true, 0],
      [true, 1],
    ]);
    expect(vm.model('count')()).toBe(1);
  });

  it("leave another field's readers alone", () => {
    const vm = viewModel({ initial });
    const read = jest.fn(() => vm.model('on')());
    const derived = computed(read);
    derived();
    vm.model('count').set(1);
    derived();
    expect(read).toHaveBeenCalledTimes(1);
  });

  it('allow an edit in a reactive context, and add no dependency to it', async () => {
    const token = signal('a');
    const vm = viewModel({ initial, remote: { save: () => of({ token: token() }) } });
    const run = jest.fn(() => vm.userIntent$.next({ count: 1 }));
    effect(run, { injector: TestBed.inject(Injector) });
    await settle();
    token.set('b');
    await settle();
    expect(run).toHaveBeenCalledTimes(1);
    computed(() => vm.field('on').set(true))();
    expect(vm.model('on')()).toBe(true);
  });

  it('keep the binding wrappers in turn', () => {
    const vm = viewModel({ initial });
    const action = jest.fn();
    const count = didSet(vm.field('count'), action);
    vm.field('on').changes$.subscribe(() => count.set(1));
    vm.model('on').set(true);
    expect(action.mock.calls).toEqual([[1, 0]]);
  });
});

describe('the lifetime', () => {
  it('ends with the component, and saves an edit that is in its debounce', async () => {
    const { remote, uploads, confirm } = manualRemote();
    const { vm, fixture } = await render('', () => ({
      vm: injectViewModel({ initial, remote, debounceMs: 60_000 }),
    }));
    vm.model('on').set(true);
    expect([uploads, remote.changes$.observed]).toEqual([[], true]);
    fixture.destroy();
    confirm();
    vm.model('count').set(1);
    expect([uploads, remote.changes$.observed]).toEqual([[{ on: true }], false]);
  });

  it('ends with the injector that is passed', () => {
    const injector = Injector.create({ providers: [] });
    const vm = injectViewModel({ initial, injector });
    const complete = jest.fn();
    vm.state$.subscribe({ complete });
    vm.model('on').set(true);
    injector.destroy();
    expect(vm.view().values.on).toBe(true);
    expect(complete).toHaveBeenCalled();
  });

  it('begins with start() when autoStart is off', () => {
    const { remote } = manualRemote();
    const vm = viewModel({ initial, remote, autoStart: false });
    expect([vm.view().status, remote.changes$.observed]).toEqual(['starting', false]);
    vm.start();
    expect([vm.view().status, remote.changes$.observed]).toEqual(['idle', true]);
  });

  it('needs an owner', () => {
    expect(() => injectViewModel({ initial })).toThrow(/injectViewModel.*injection context/);
  });
});
