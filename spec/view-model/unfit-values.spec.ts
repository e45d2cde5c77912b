import { deep } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import { of } from 'rxjs';
import { collect, manualRemote, memoryStore, open } from '../support/fixtures';

const nest = (levels) => Array.from({ length: levels }).reduce((inner) => ({ inner }), 0);
function cycle(holder, key) {
  holder[key] = holder;
  return holder;
}
/** Forty arrays in memory, and 2⁴⁰ when written out. */
const bomb = () => Array.from({ length: 40 }).reduce((inner) => [inner, inner], 'x'.repeat(1000));

describe.each([
  ['flat', undefined],
  ['nested', deep()],
])('in a %s document', (_, shape) => {
  const start = (options) => {
    const server = fakeServer({});
    const initial = { odd: null, on: false, tags: [] };
    return { server, vm: open({ initial, shape, remote: server.connect(), ...options }) };
  };
  const stored = (store = memoryStore()) => ({ storage: persist('doc', { store }) });

  describe('a value that JSON cannot hold', () => {
    const UNFIT = [
      [new Set([1]), 'Set'],
      [new Map(), 'Map'],
      [NaN, 'NaN'],
      [-Infinity, '-Infinity'],
      [1n, 'BigInt'],
      [Symbol('s'), 'Symbol'],
      [() => 1, 'Function'],
      [/x/, 'RegExp'],
      [new Uint8Array(1), 'Uint8Array'],
      [new Date(NaN), 'invalid date'],
      [{ list: [1, NaN] }, 'NaN'],
      [[1, undefined], 'Undefined'],
      [
        new (class {
          toJSON = () => 1n;
        })(),
        'BigInt',
      ],
    ];

    it.each(UNFIT)("is its field's error, and the others go: %p", (odd, name) => {
      const { vm, server } = start(stored());
      vm.userIntent$.next({ odd, on: true });
      expect(vm.state).toMatchObject({ values: { odd: null, on: true }, unsaved: [] });
      expect(vm.state.error).toMatchObject({ kind: 'invalid', fields: ['odd'] });
      expect(vm.state.error.message).toMatch(new RegExp(`odd .*${name}`));
      expect([vm.field('odd').error, vm.field('on').error]).toEqual([
        expect.stringContaining(name),
        null,
      ]);
      expect(server.document).toEqual({ on: true });
    });

    it('is named with each other one of its patch', () => {
      const { vm } = start(stored());
      vm.userIntent$.next({ odd: NaN, tags: [1n] });
      expect(vm.state.error.fields).toEqual(['odd', 'tags']);
      expect(vm.state.error.message).toMatch(/odd .*NaN; tags .*BigInt/);
    });

    it('is as good as any other if nothing is written as JSON', () => {
      const remote = manualRemote();
      const odd = new Set([1]);
      start({ remote }).vm.field('odd').set(odd);
      expect(remote.saves[0].changes.odd).toBe(odd);
    });

    it('is not a date, nor an object with an undefined property', () => {
      const { vm, server } = start(stored());
      vm.field('odd').set({ at: new Date(0), note: undefined });
      expect(server.document).toEqual({ odd: { at: '1970-01-01T00:00:00.000Z' } });
    });

    it.each([
      ['a new value', (vm) => vm.field('odd').set(1)],
      ['the old value', (vm) => vm.field('odd').set(null)],
      ["the field's discard()", (vm) => vm.field('odd').discard()],
      ['discard()', (vm) => vm.discard()],
      ['dismissError()', (vm) => vm.dismissError()],
    ])('keeps its field failed, and save() false, until %s', async (_, mend) => {
      const { vm } = start(stored());
      const statuses = collect(vm.field('odd').status$);
      vm.field('odd').set(NaN);
      vm.field('on').set(true);
      vm.userIntent$.next({ tags: ['a'] });
      expect([await vm.save(), statuses]).toEqual([false, ['saved', 'failed']]);
      mend(vm);
      expect([await vm.save(), statuses.at(-1), vm.field('odd').error]).toEqual([
        true,
        'saved',
        null,
      ]);
    });

    it('leaves state.error when its field is given the old value', () => {
      const { vm } = start(stored());
      vm.field('odd').set(NaN);
      vm.field('odd').set(null);
      expect(vm.state.error).toBeNull();
    });

    it('stays the error of its field when an earlier value is confirmed', async () => {
      const remote = manualRemote();
      const { vm } = start({ ...stored(), remote });
      vm.field('odd').set(1);
      vm.field('odd').set(NaN);
      remote.saves[0].reply$.complete();
      expect([vm.field('odd').error, await vm.save()]).toEqual([
        expect.stringContaining('NaN'),
        false,
      ]);
    });

    it('shows if the server gives it, and is reported instead of being stored', () => {
      const store = memoryStore();
      const { vm } = start(stored(store));
      vm.serverSync$.next({ odd: 1n, on: true });
      expect([vm.state.values.odd, vm.state.error.message]).toEqual([
        1n,
        'Not stored: odd holds a value that JSON cannot: BigInt',
      ]);
      expect(vm.state.error).toMatchObject({ kind: 'invalid', fields: ['odd'] });
      expect(JSON.parse(store.items.get('doc')).confirmed).toEqual({ on: true });
    });
  });

  describe.each([
    ['a cyclic object', () => cycle({}, 'self'), /cyclic/],
    ['a cyclic array', () => cycle([], 0), /cyclic/],
    ['a cyclic instance', () => cycle(new (class Row {})(), 'self'), /cyclic/],
    ['a value of 65 levels', () => nest(64), /deeper than 64/],
    ['a value of 100,000 levels', () => nest(100_000), /deeper than 64/],
  ])('%s', (_, make, why) => {
    it.each(['userIntent$', 'serverSync$'])('is invalid in %s, and all else goes on', (inlet) => {
      const store = memoryStore();
      const { vm, server } = start(stored(store));
      vm[inlet].next({ odd: make() });
      expect(vm.state.error).toMatchObject({ kind: 'invalid', fields: ['odd'] });
      expect(vm.state.error.message).toMatch(why);
      vm.field('on').set(true);
      expect(server.document).toEqual({ on: true });
      expect(JSON.parse(store.items.get('doc')).confirmed).toEqual({ on: true });
    });
  });

  it('a value of 64 levels is held', () => {
    const { vm, server } = start(stored());
    vm.field('odd').set(nest(63));
    expect([vm.state.error, server.document]).toEqual([null, { odd: nest(63) }]);
  });

  it('a cyclic load or reply is invalid, and the edit is confirmed', () => {
    const answer = () => of({ on: true, odd: cycle({}, 'self') });
    const { vm } = start({ remote: { load: answer, save: answer } });
    expect(vm.state.error).toMatchObject({ kind: 'invalid', fields: ['odd'] });
    vm.field('on').set(true);
    expect(vm.state).toMatchObject({ values: { odd: null, on: true }, unsaved: [] });
  });

  it.each([
    ['a text', () => 'x'.repeat(5 * 2 ** 20 + 1)],
    ['a text of two million Chinese characters', () => '字'.repeat(2_000_000)],
    ['an array of a million numbers', () => Array(1_000_000).fill(0.123456789)],
    ['an array that shares its parts', bomb],
  ])('%s of more than 5 MB is invalid', (_, make) => {
    const { vm } = start(stored());
    vm.field('odd').set(make());
    expect(vm.field('odd').error).toBe('The value is larger than 5 MB');
  });

  describe('a value that is changed in place', () => {
    const ways = {
      'field.value': (vm) => vm.field('tags').value,
      value$: (vm) => collect(vm.field('tags').value$)[0],
      'state.values': (vm) => vm.state.values.tags,
    };

    it.each(Object.keys(ways))('is uploaded each time, if it came from %s', (way) => {
      const { vm, server } = start();
      for (const tag of ['a', 'b']) {
        const tags = ways[way](vm);
        tags.push(tag);
        vm.field('tags').set(tags);
      }
      expect(server.uploads.map(({ changes }) => changes.tags)).toEqual([['a'], ['a', 'b']]);
    });

    it('does not show before it is confirmed, without optimism', () => {
      const remote = manualRemote();
      const { vm } = start({ remote, optimistic: false });
      const { tags } = vm.state.values;
      tags.push('a');
      vm.field('tags').set(tags);
      expect([vm.state.values.tags, remote.saves[0].changes]).toEqual([[], { tags: ['a'] }]);
    });

    it('changes neither initial nor what clear() returns to', () => {
      const initial = { rows: [{ id: 1 }] };
      const vm = open({ initial, shape });
      vm.field('rows').value[0].id = 2;
      vm.field('rows').set(vm.field('rows').value);
      vm.clear();
      expect([initial, vm.state.values]).toEqual([{ rows: [{ id: 1 }] }, { rows: [{ id: 1 }] }]);
    });

    it('is uploaded if it is an instance of a class', () => {
      const remote = manualRemote();
      const odd = start({ remote }).vm.field('odd');
      const row = new (class Row {
        id = 1;
      })();
      odd.set(row);
      remote.saves[0].reply$.complete();
      row.id = 2;
      odd.set(row);
      expect(remote.saves.map(({ changes }) => changes.odd)).toEqual([{ id: 1 }, { id: 2 }]);
    });

    it('is taken back by a refusal', () => {
      const { vm, server } = start();
      server.change({ tags: ['a'] });
      server.failNextSave(422);
      vm.state.values.tags.push('b');
      vm.field('tags').set(vm.state.values.tags);
      expect(vm.state.values.tags).toEqual(['a']);
    });

    it('counts as a change when the server sends the same object again', () => {
      const { vm } = start();
      const message = { tags: ['a'] };
      vm.serverSync$.next(message);
      const values = collect(vm.field('tags').value$);
      message.tags.push('b');
      vm.serverSync$.next(message);
      expect(values).toEqual([['a'], ['a', 'b']]);
    });

    it('is not uploaded with another field unless it is set', () => {
      const { vm, server } = start();
      vm.state.values.tags.push('a');
      vm.field('on').set(true);
      expect(server.uploads[0].value.tags).toEqual([]);
    });

    it('is uploaded if it is a date', () => {
      const remote = manualRemote();
      const odd = start({ remote }).vm.field('odd');
      odd.set(new Date(1000));
      remote.saves[0].reply$.complete();
      odd.value.setTime(2000);
      odd.set(odd.value);
      expect(remote.saves.map(({ changes }) => changes.odd)).toEqual([
        new Date(1000),
        new Date(2000),
      ]);
    });
  });
});
