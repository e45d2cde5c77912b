import fc from 'fast-check';
import { merge } from '../../src/storage/record';

// Few stamps and few values, so that ties are the rule.
const maybe = (...values) => fc.constantFrom(undefined, ...values);
const stamp = fc.constantFrom(1, 1.01, 2);
const value = maybe(null, 0, '0', [0], { a: 0 });
const entry = fc.oneof(
  fc.record({ at: stamp }),
  fc.record({
    at: stamp,
    tab: fc.constantFrom('a', 'ab', 'b'),
    value,
    base: maybe(null, []),
    hold: maybe('draft', 'refused', 'invalid'),
    reason: maybe('', 'No'),
  }),
);
const confirmed = fc.record({
  at: stamp,
  since: fc.constantFrom(0, 1, 2),
  value,
  given: maybe(1, '1'),
  carried: fc.boolean(),
});
const byKey = (item) =>
  fc.array(fc.tuple(fc.constantFrom('a', '__proto__'), item)).map((pairs) => new Map(pairs));
const record = fc.record({ confirmed: byKey(confirmed), edits: byKey(entry) });

const forAll = (check) =>
  fc.assert(fc.property(record, record, record, check), { seed: 1, numRuns: 1000 });

describe('merging records', () => {
  it('is commutative', () => forAll((a, b) => expect(merge(a, b)).toEqual(merge(b, a))));

  it('is associative', () =>
    forAll((a, b, c) => expect(merge(merge(a, b), c)).toEqual(merge(a, merge(b, c)))));

  it('is idempotent', () =>
    forAll((a, b) => {
      expect(merge(a, a)).toEqual(a);
      expect(merge(merge(a, b), b)).toEqual(merge(a, b));
    }));

  it('changes neither of them', () =>
    forAll((a, b) => {
      const before = fc.stringify([a, b]);
      merge(a, b);
      expect(fc.stringify([a, b])).toBe(before);
    }));

  it.each([
    ['edits', 'the later', { at: 2, tab: 'b' }, { at: 1 }],
    ['edits', 'a settled one over its open self', { at: 1 }, { at: 1, tab: 'a', value: 1 }],
    ['confirmed', 'the later', { at: 2, since: 0, value: 2 }, { at: 1, since: 0, value: 1 }],
    ['confirmed', 'what a later edit saved', { at: 1, since: 2 }, { at: 9, since: 1 }],
  ])('takes of two %s %s', (part, _, winner, loser) => {
    const of = (item) => ({
      confirmed: new Map(),
      edits: new Map(),
      [part]: new Map([['a', item]]),
    });
    expect(merge(of(loser), of(winner))).toEqual(of(winner));
    expect(merge(of(winner), of(loser))).toEqual(of(winner));
  });
});
