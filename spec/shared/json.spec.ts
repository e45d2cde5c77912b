import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { copy, isRecord, own, same } from '../../src/shared/json';

const json = fc.jsonValue().map((value) => JSON.stringify(value));

describe('same', () => {
  it('holds between any JSON value and its copy', () => {
    fc.assert(
      fc.property(json, (text) => same(JSON.parse(text), copy(JSON.parse(text)))),
      { seed: 1 },
    );
  });

  it.each([
    [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ],
    [NaN, NaN],
    [0, -0],
    [Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
    [runInNewContext('({ a: [1] })'), { a: [1] }],
  ])('holds between %p and %p', (a, b) => {
    expect([same(a, b), same(b, a)]).toEqual([true, true]);
  });

  it.each([
    [1, '1'],
    [null, {}],
    [null, undefined],
    [[], {}],
    [['a'], 'a'],
    [
      [1, 2],
      [2, 1],
    ],
    [
      [1, 2],
      [1, 3],
    ],
    [[1], [1, 2]],
    [{ a: 1 }, { a: 1, b: 2 }],
    [{ a: undefined }, { b: undefined }],
    [
      { a: 1, b: { c: 1 } },
      { a: 1, b: { c: 2 } },
    ],
    [new Date(1), new Date(2)],
    [new Map([[1, 1]]), new Map()],
  ])('does not hold between %p and %p', (a, b) => {
    expect([same(a, b), same(b, a)]).toEqual([false, false]);
  });

  it('comes to an end on cycles', () => {
    const [a, b, c, d] = [{}, {}, [], []];
    [a.next, b.next, c[0], d[0]] = [a, b, c, d];
    expect([same(a, a), same(a, b), same(c, d)]).toEqual([true, false, false]);
  });
});

it('isRecord is true of plain objects only', () => {
  expect([{}, [], null, 'a', new Date(), new Map()].filter(isRecord)).toEqual([{}]);
});

it('own does not reach the prototype', () => {
  expect([own({ a: 1 }, 'a'), own({}, 'constructor')]).toEqual([1, undefined]);
});
