/** @jest-environment jsdom */
import { render, settle, type, viewModel } from './support/test-bed.js';
import { Component, Input, signal } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import {
  FormControl,
  FormGroup,
  FormsModule,
  ReactiveFormsModule,
  Validators,
} from '@angular/forms';
import { connectForm, injectViewModel } from 'intent-sync/angular';
import { syncedForm } from 'intent-sync/angular/signals';
import { bind } from 'intent-sync/dom';
import { persist } from 'intent-sync/storage';
import { Subject, of } from 'rxjs';

const initial = { name: '' };

/** Two records on a server whose saves land when the test says so. */
function records(more: (id) => object = () => ({})) {
  const stored = { a: { name: 'Apollo' }, b: { name: 'Borealis' }, c: { name: 'Ceres' } };
  const [loads, uploads, open] = [[], [], []];
  const id = signal('a');
  const optionsFor = (id) => ({
    initial,
    debounceMs: 60_000,
    remote: {
      load: () => (loads.push(id), of({ ...stored[id] })),
      save({ changes }) {
        const reply$ = new Subject();
        uploads.push([id, changes]);
        open.push(() => reply$.next(Object.assign(stored[id], changes)));
        return reply$;
      },
    },
    ...more(id),
  });
  return {
    id,
    loads,
    uploads,
    optionsFor,
    options: () => optionsFor(id()),
    land: () => open.splice(0).forEach((land) => land()),
    go(next) {
      id.set(next);
      TestBed.tick();
    },
  };
}

afterEach(() => jest.useRealTimers());

it('takes its signals, streams, fields and subjects to the next record', () => {
  const { options, go, uploads } = records();
  const vm = viewModel(options);
  const [name, field, seen, intents] = [vm.model('name'), vm.field('name'), [], []];
  field.value$.subscribe((value) => seen.push(value));
  vm.userIntent$.subscribe((patch) => intents.push(patch));
  go('b');
  expect([name(), field.value, vm.view().values.name]).toEqual(Array(3).fill('Borealis'));
  expect(seen).toEqual(['Apollo', '', 'Borealis']);
  of({ name: 'Bell' }).subscribe(vm.userIntent$);
  vm.save();
  expect([uploads, intents]).toEqual([[['b', { name: 'Bell' }]], [{ name: 'Bell' }]]);
});

it('sends a pending edit to its own record, and a later one to the next even before a render', () => {
  const { options, id, uploads } = records();
  const vm = viewModel(options);
  vm.model('name').set('Artemis');
  id.set('b');
  vm.model('name').set('Bell');
  vm.save();
  expect(uploads).toEqual([
    ['a', { name: 'Artemis' }],
    ['b', { name: 'Bell' }],
  ]);
});

describe('going to another record and straight back', () => {
  function thereAndBack(more?) {
    const server = records(more);
    const vm = viewModel(server.options);
    const seen = [];
    vm.model('name').set('Artemis');
    server.go('b');
    expect(vm.model('name')()).toBe('Borealis');
    vm.field('name').value$.subscribe((value) => seen.push(value));
    server.go('a');
    return { ...server, vm, seen };
  }

  it('waits for the save, and never shows the value from before it', () => {
    const { vm, land, seen } = thereAndBack();
    expect(vm.ready()).toBe(false);
    land();
    expect([vm.ready(), seen]).toEqual([true, ['Borealis', '', 'Artemis']]);
  });

  it('does not wait for long, and loads again when the save is over', () => {
    jest.useFakeTimers();
    const { vm, land } = thereAndBack();
    jest.advanceTimersByTime(2000);
    expect(vm.ready()).toBe(true);
    land();
    expect(vm.model('name')()).toBe('Artemis');
  });

  it('shows the edit at once from a store', () => {
    const { vm, land } = thereAndBack((id) => ({ storage: persist(`back-${id}`) }));
    expect([vm.ready(), vm.model('name')()]).toEqual([true, 'Artemis']);
    land();
    land();
    expect(vm.view()).toMatchObject({ values: { name: 'Artemis' }, status: 'idle' });
  });

  it('ends with the edit when there was no render in between', () => {
    const { options, id, go, land } = records();
    const vm = viewModel(options);
    vm.model('name').set('Artemis');
    id.set('b');
    go('a');
    land();
    expect(vm.model('name')()).toBe('Artemis');
  });
});

it("reads a component's inputs only once they are set", async () => {
  const { optionsFor, loads } = records();
  @Component({ template: '{{ form.value.name }} {{ tree.name().value() }}' })
  class Page {
    @Input() id;
    vm = injectViewModel(() => optionsFor(this.id));
    form = new FormGroup({ name: new FormControl('') });
    tree = syncedForm(this.vm);
    members = [this.vm.model('name'), this.vm.error('name'), this.vm.state$.subscribe()];
    connection = connectForm(this.form, this.vm);
  }
  const fixture = TestBed.createComponent(Page);
  fixture.componentRef.setInput('id', 'b');
  await fixture.whenStable();
  expect([fixture.nativeElement.textContent, loads]).toEqual(['Borealis Borealis', ['b']]);
});

describe('text that a control holds back when the record changes', () => {
  async function typed(text, controlOptions, template = '<input [formControl]="name" />') {
    const server = records();
    const name = new FormControl('', controlOptions);
    const members = () => {
      const vm = injectViewModel(server.options);
      connectForm(new FormGroup({ name }), vm);
      return { vm, name, model: vm.model('name') };
    };
    const { find, vm } = await render(template, members, [ReactiveFormsModule, FormsModule]);
    find('input').focus();
    type(find('input'), text);
    server.go('b');
    await settle();
    expect(find('input').value).toBe('Borealis');
    find('input').blur();
    expect(await vm.save()).toBe(true);
    return server.uploads;
  }

  it.each([
    ['a reactive form', undefined],
    ['ngModel', `<input [(ngModel)]="model" [ngModelOptions]="{ updateOn: 'blur' }" />`],
  ])('goes to its own record if %s waits for blur', async (_, template) => {
    expect(await typed('Artemis', { updateOn: 'blur' }, template)).toEqual([
      ['a', { name: 'Artemis' }],
    ]);
  });

  it.each([
    ['waits for submit', { updateOn: 'submit' }],
    ['is invalid', { validators: Validators.minLength(3) }],
  ])('goes nowhere if it %s', async (_, controlOptions) => {
    expect(await typed('A', controlOptions)).toEqual([]);
  });
});

it('takes a bound element along, without its invalid entry', () => {
  const { options, go } = records();
  const vm = viewModel(options);
  const input = document.body.appendChild(
    Object.assign(document.createElement('input'), { required: true }),
  );
  bind(input, vm.field('name'));
  input.focus();
  type(input, '');
  expect(vm.error('name')()).not.toBeNull();
  go('b');
  expect([input.value, vm.error('name')()]).toEqual(['Borealis', null]);
  input.remove();
});

it('opens nothing more after dispose()', () => {
  const { options, go, loads } = records();
  const vm = viewModel(options);
  const complete = jest.fn();
  vm.state$.subscribe({ complete });
  vm.dispose();
  go('b');
  expect([loads, vm.view().values.name, complete.mock.calls.length]).toEqual([['a'], 'Apollo', 1]);
});
