import fc from 'fast-check';
import { rebase } from '../../src/shared/rebase';

describe('rebase(base, edited, onto)', () => {
  it.each([
    [1, 2, 3, 2],
    [[], ['c'], ['a'], ['a', 'c']],
    [['a', 'b'], ['b'], ['c', 'a'], ['c']],
    [[], ['a', 'b'], ['b'], ['b', 'a']],
    [[{ id: 1 }], [], [{ id: 1 }, { id: 2 }], [{ id: 2 }]],
    [[{ a: 1, b: 2 }], [], [{ b: 2, a: 1 }, 3], [3]],
    [[1], [], ['1', 1], ['1']],
    [null, ['b'], ['a'], ['a', 'b']],
    [[], ['a'], null, ['a']],
    [[], null, ['a'], null],
    [null, { b: 1 }, { a: 1 }, { a: 1, b: 1 }],
    [
      { a: 0, b: 0 },
      { a: 1, b: 0 },
      { a: 2, b: 2, c: 2 },
      { a: 1, b: 2, c: 2 },
    ],
    [{ a: 0, b: 0 }, { b: 0 }, { a: 2 }, {}],
    [{ g: { l: [] } }, { g: { l: [1] } }, { g: { l: [2], m: 2 } }, { g: { l: [2, 1], m: 2 } }],
    [{}, { a: 1 }, 'text', { a: 1 }],
    [{}, 'text', { a: 1 }, 'text'],
  ])('of %j to %j onto %j is %j', (base, edited, onto, result) => {
    expect(rebase(base, edited, onto)).toStrictEqual(result);
  });

  const json = fc.jsonValue({ maxDepth: 3 });
  const forAll = (item, check) => fc.assert(fc.property(item, item, item, check), { seed: 1 });

  it('gives the one side if the other has not changed', () =>
    forAll(json, (base, other) => {
      expect([rebase(base, base, other), rebase(base, other, base)]).toEqual([other, other]);
    }));

  it('changes none of its arguments', () =>
    forAll(fc.dictionary(fc.constantFrom('a', '__proto__'), json), (...values) => {
      const before = JSON.stringify(values);
      rebase(...values);
      expect(JSON.stringify(values)).toBe(before);
    }));

  it("has an item if the user added it, or if it is the server's and was not removed", () =>
    forAll(fc.uniqueArray(fc.nat(4)), (base, edited, onto) => {
      const has = (item) =>
        (base.includes(item) === edited.includes(item) ? onto : edited).includes(item);
      expect([...rebase(base, edited, onto)].sort()).toEqual([0, 1, 2, 3, 4].filter(has));
    }));
});
