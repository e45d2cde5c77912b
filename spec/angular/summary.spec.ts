/** @jest-environment jsdom */
import { manualRemote, render, settle, viewModel } from './support/test-bed.js';
import { TransferState, makeStateKey, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { createViewModel } from 'intent-sync';
import { injectViewModel } from 'intent-sync/angular';
import { persist } from 'intent-sync/storage';
import { fakeServer, memoryStore } from 'intent-sync/testing';
import { EMPTY, NEVER } from 'rxjs';

const initial = { name: '' };

describe('the summary signal', () => {
  it('is a whole status line', async () => {
    const { remote, fail, confirm } = manualRemote();
    const { vm, fixture } = await render(
      '{{ vm.summary().status }} {{ vm.summary().message }}',
      () => ({
        vm: injectViewModel({ initial, remote, onReject: 'keep' }),
      }),
    );
    const lines = [];
    for (const move of [
      () => vm.model('name').set('x'),
      () => fail({ status: 422, message: 'Too short' }),
      () => vm.model('name').set('Ada'),
      () => confirm(),
    ]) {
      move();
      await settle();
      lines.push(fixture.nativeElement.textContent.trim());
    }
    expect(lines).toEqual(['saving', 'failed Too short', 'saving', 'saved']);
  });

  it('stays the same object while it says the same, and can be read after the end', () => {
    const vm = viewModel({ initial, upload: 'manual', remote: manualRemote().remote });
    vm.model('name').set('A');
    const first = vm.summary();
    vm.model('name').set('Ada');
    expect(vm.summary()).toBe(first);
    vm.dispose();
    expect(vm.summary()).toEqual({ status: 'unsaved', fields: ['name'], message: null });
    expect(vm.error('name')()).toBeNull();
  });

  it('never speaks of the last record once the options have changed', async () => {
    const remotes = [fakeServer(initial).connect(), { save: () => EMPTY, load: () => NEVER }];
    const id = signal(0);
    const vm = viewModel(() => ({ initial, remote: remotes[id()] }));
    await settle();
    expect(vm.summary().status).toBe('saved');
    id.set(1);
    expect(vm.summary().status).toBe('loading');
  });

  it("tells of a stored edit that lies over the server's render", () => {
    const options = {
      initial,
      upload: 'manual',
      remote: { save: () => EMPTY, load: () => NEVER },
    } as const;
    const storage = persist<typeof initial>('a', { store: memoryStore() });
    const earlier = createViewModel({ ...options, storage });
    earlier.field('name').set('Grace');
    earlier.dispose();
    TestBed.inject(TransferState).set(makeStateKey<object>('intent-sync:name:1'), {
      wire: { name: 'Ada' },
    });
    const vm = viewModel({ ...options, storage });
    expect([vm.view().values.name, vm.summary().status]).toEqual(['Grace', 'unsaved']);
  });

  it("does not say loading over the values of the server's render, until they are cleared", () => {
    TestBed.inject(TransferState).set(makeStateKey<object>('intent-sync:name:1'), {
      wire: { name: 'Ada' },
    });
    const vm = viewModel({ initial, remote: { save: () => EMPTY, load: () => NEVER } });
    expect([vm.view().values.name, vm.ready(), vm.summary().status]).toEqual([
      'Ada',
      true,
      'saved',
    ]);
    vm.clear();
    expect([vm.view().values.name, vm.ready(), vm.summary().status]).toEqual([
      '',
      false,
      'loading',
    ]);
  });
});
