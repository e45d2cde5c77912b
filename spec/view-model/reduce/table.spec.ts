import { changedSince, withChanges } from '../../../src/view-model/reduce/table';

/** Each table of a growing history, beside a plain Map with the same changes. */
function history() {
  const steps = [{ table: new Map(), map: new Map() }];
  for (let n = 1; n <= 200; n++) {
    const { table, map } = steps.at(-1);
    const changes = [...new Set([`k${n % 60}`, `k${(n * 7) % 23}`])].map((key) => [key, { n }]);
    steps.push({ table: withChanges(table, changes), map: new Map([...map, ...changes]) });
  }
  return steps;
}

describe('a table', () => {
  it('reads like a Map with the same changes, also after later tables were made from it', () => {
    for (const { table, map } of history()) {
      expect([...table]).toEqual([...map]);
      expect([...table.keys()]).toEqual([...map.keys()]);
      expect(table.size).toBe(map.size);
      for (const key of ['k1', 'k30', 'k59', 'none']) {
        expect([table.has(key), table.get(key)]).toEqual([map.has(key), map.get(key)]);
      }
    }
  });

  it('finds all that changed since any earlier one', () => {
    const steps = history();
    for (const distance of [1, 2, 9]) {
      steps.slice(distance).forEach(({ table, map }, index) => {
        const earlier = steps[index];
        const changed = [...map].filter(([key, item]) => earlier.map.get(key) !== item);
        expect([...changedSince(table, earlier.table)]).toEqual(expect.arrayContaining(changed));
      });
    }
    expect([...changedSince(steps[200].table, undefined)]).toEqual([...steps[200].map]);
  });

  it('mostly looks through only a small part for that', () => {
    const steps = history().slice(100);
    const sizes = steps.slice(1).map(({ table }, i) => changedSince(table, steps[i].table).size);
    expect(sizes.filter((size) => size <= 10).length).toBeGreaterThan(sizes.length / 2);
  });
});
