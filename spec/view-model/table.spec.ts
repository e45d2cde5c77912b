import fc from 'fast-check';
import { Table } from '../../src/view-model/document/table';

const KEYS = [...'abcdefghijkl'];
const changes = fc.array(fc.tuple(fc.constantFrom(...KEYS), fc.constantFrom(undefined, 0, 1)), {
  maxLength: 14,
  size: 'max',
});
/** Each step changes the newest version, or now and then an older one. */
const history = fc.array(fc.tuple(fc.option(fc.nat(), { freq: 2 }), changes), {
  maxLength: 25,
  size: 'max',
});

/** Every version of a table, each beside a plain map of what it should hold. */
function versionsOf(steps) {
  const versions = [[new Table(), new Map()]];
  for (const [older, list] of steps) {
    const [table, map] = versions.at(older % 8 === 1 ? older % versions.length : -1);
    const next = new Map([...map, ...list]);
    versions.push([table.with(list), new Map([...next].filter(([, item]) => item !== undefined))]);
  }
  return versions;
}
const forAll = (check) =>
  fc.assert(fc.property(history.map(versionsOf), check), { seed: 1, numRuns: 40 });

describe('every version of a table', () => {
  it('holds what it held when it was made', () =>
    forAll((versions) => {
      for (const [table, map] of versions) {
        const visited = new Map();
        table.forEach((item, key) => visited.set(key, item));
        expect([table.size, table.toMap(), visited]).toEqual([map.size, map, map]);
        expect(KEYS.map((key) => table.get(key))).toEqual(KEYS.map((key) => map.get(key)));
      }
    }));

  it('names each key that differs in any other', () =>
    forAll((versions) =>
      versions.every(([table, map]) =>
        versions.every(([other, otherMap]) => {
          const named = table.changedIn(other);
          return KEYS.every((key) => named.includes(key) || map.get(key) === otherMap.get(key));
        }),
      ),
    ));
});

it('a table names no key that was left alone, however long its history', () => {
  const first = new Table().with([['still', 1]]);
  let table = first;
  for (let n = 0; n < 200; n++) {
    table = table.with([['moving', n]]);
    expect(first.changedIn(table)).toEqual(['moving']);
  }
  expect([table.with([]) === table, table.changedIn(table)]).toEqual([true, []]);
});
