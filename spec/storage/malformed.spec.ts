import fc from 'fast-check';
import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import { nested, served } from '../deep/support';
import { memoryStore, open, unhandledDuring } from '../support/fixtures';
import withNotes from './fixtures/format-1-notes.json';
import withPaths from './fixtures/format-1.1.json';
import released from './fixtures/format-1.json';

const KEYS = [
  ...['__proto__', 'constructor', 'profile', 'keys', 'muted', 'days', 'at', 'tab', 'value', 'base'],
  ...['[', '[]', '[[]]', '[1]', '[["a"]]', '["theme"]', '["__proto__","x"]', '["theme","x"]'],
  ...[
    '["muted","x"]',
    '["muted",[true]]',
    '["muted",["a"],"b"]',
    '["keys",[1]]',
    '["days","length"]',
  ],
];
const junk = fc.oneof(
  fc.constantFrom(null, -1, 0, 1, 1.1, 1e308, '', 'draft', true, [], {}, [1, 1, 1], { at: 1 }),
  fc.constant({ at: 1, tab: 'gone', value: { polluted: true } }),
  fc.jsonValue({ maxDepth: 2 }),
);

const objectsIn = (value) =>
  value && typeof value === 'object' ? [value, ...Object.values(value).flatMap(objectsIn)] : [];

/** A sound record, in which a few members have been replaced, added or removed. */
const tampered = fc
  .tuple(
    fc.constantFrom({ ...released, version: 0 }, withNotes, withPaths),
    fc.array(
      fc.tuple(
        fc.nat(),
        fc.nat(),
        fc.option(fc.constantFrom(...KEYS), { freq: 2 }),
        fc.option(junk, { nil: undefined }),
      ),
      { minLength: 1, maxLength: 3 },
    ),
  )
  .map(([sound, changes]) => {
    const record = JSON.parse(JSON.stringify(sound));
    for (const [where, which, newKey, value] of changes) {
      const objects = objectsIn(record);
      const object = objects[where % objects.length];
      const keys = Object.keys(object);
      const key = newKey ?? keys[which % keys.length] ?? 'x';
      const fresh = value && JSON.parse(JSON.stringify(value));
      Object.defineProperty(object, key, { value: fresh, enumerable: true, configurable: true });
    }
    return JSON.stringify(record);
  });
const cutShort = fc.nat(400).map((length) => JSON.stringify(withPaths).slice(0, length));

it.each([
  ['flat', undefined],
  ['nested', nested().shape],
])(
  'a malformed record is read or reported, and a %s view-model goes on',
  async (_, shape) => {
    function check(text) {
      const store = memoryStore(new Map([['doc', text]]));
      const server = fakeServer(served());
      const start = () =>
        open({ ...nested(), shape, remote: server.connect(), storage: persist('doc', { store }) });
      const vm = start();
      const { values, error } = vm.state;
      expect(Object.getPrototypeOf(values)).toBe(Object.prototype);
      expect([undefined, 'storage', 'invalid']).toContain(error?.kind);
      vm.userIntent$.next({ theme: 'sepia' });
      expect(server.document.theme).toBe('sepia');
      vm.dispose();
      expect('polluted' in {}).toBe(false);

      // Whatever it wrote in that record's place, it can read again.
      if (store.items.get('doc') === text) return;
      store.items.delete('doc.damaged');
      start().dispose();
      expect(store.items.has('doc.damaged')).toBe(false);
    }
    const texts = fc.oneof({ arbitrary: tampered, weight: 9 }, cutShort);
    const run = () => fc.assert(fc.property(texts, check), { seed: 1, numRuns: 400 });
    expect(await unhandledDuring(run)).toEqual([]);
  },
  600_000,
);
