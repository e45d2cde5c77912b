import fc from 'fast-check';
import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import { memoryStore, open, unhandledDuring } from '../support/fixtures';
import { nested, served } from './support';

const name = fc.constantFrom(
  ...['profile', 'name', 'notify', 'keys', 'save', 'muted', 'bob', 'days', 'theme', 'polluted'],
  ...[
    '__proto__',
    'constructor',
    'prototype',
    'length',
    '',
    '[',
    '[]',
    '"',
    '0',
    '5',
    '4000000000',
    1,
  ],
);
const keys = fc.array(name, { maxLength: 4 });
const path = fc.oneof(
  keys,
  keys.map((names) => names.join('.')),
  fc.constantFrom(null, undefined, 7, {}, [[]], [null]),
);
const value = fc.oneof(
  fc.constantFrom(undefined, null, true, 'x', NaN, [], {}, ['x'], [{}]),
  fc.dictionary(name.map(String), fc.constantFrom(null, true, { polluted: true }), { maxKeys: 2 }),
);

it.each([false, true])(
  'no path and no value breaks a view-model (the server merges: %s)',
  async (merges) => {
    function check(edits) {
      const server = fakeServer(served(), { merges });
      const storage = persist('doc', { store: memoryStore() });
      const vm = open({ ...nested(), remote: server.connect(), storage });
      for (const [where, what] of edits) {
        const field = vm.field(where);
        field.value$.subscribe();
        field.status$.subscribe();
        field.set(what);
        expect([undefined, 'invalid']).toContain(vm.state.error?.kind);
      }
      vm.field('theme').set('sepia');
      expect([server.document.theme, vm.state.unsaved]).toEqual(['sepia', []]);
      expect(Object.getPrototypeOf(vm.state.values)).toBe(Object.prototype);
      expect(['polluted' in {}, 'polluted' in []]).toEqual([false, false]);
      vm.dispose();
      const { state } = open({ ...nested(), storage });
      expect([state.values, state.error]).toEqual([vm.state.values, null]);
    }
    const edits = fc.array(fc.tuple(path, value), { maxLength: 5 });
    const run = () => fc.assert(fc.property(edits, check), { seed: 1, numRuns: 300 });
    expect(await unhandledDuring(run)).toEqual([]);
  },
  600_000,
);
