import { Replica } from '../../src/storage/replica';

const NOW = 1000;
let replica;
beforeEach(() => {
  jest.useFakeTimers({ now: NOW });
  replica = new Replica();
});
afterEach(() => jest.useRealTimers());

const note = (...changes) => replica.note(changes, 'mine', 0);
const take = (edits, confirmed = {}) =>
  replica.take({
    edits: new Map(Object.entries(edits)),
    confirmed: new Map(Object.entries(confirmed)),
  });
const printed = () => JSON.parse(replica.printer.print(1, 0, false));
const news = (owns = () => false) => Object.fromEntries(replica.news(owns, false) ?? []);

const edited = (key, intent = 1) => ({ is: 'edited', key, intent, edit: { value: intent } });
const confirmed = (known) => ({ is: 'confirmed', key: 'a', known });
const SETTLED = { is: 'settled', key: 'a', edit: {} };
const AMENDED = { is: 'amended', key: 'a', edit: { value: 1, hold: 'draft' } };
const RESTORED = { is: 'restored', key: 'a', isForeign: true };
const theirs = (at) => ({ a: { at, value: 'theirs', tab: 'other' } });

/** Whether `act` leaves something that the store has to get. */
function callsForWrite(act) {
  const { revision } = replica;
  act();
  return replica.revision > revision;
}

describe('the stamp', () => {
  it('of an intent is its own, and follows the last one within a millisecond too', () => {
    note(edited('b', 9), confirmed({ value: 1 }), edited('c', 7), edited('d', 7));
    note(edited('e', 10));
    const stamps = Object.values(printed().edits).map(({ at }) => at - NOW);
    expect(stamps).toEqual([2, 0, 0, 3]);
  });

  it('of an edit follows the entry that it replaces, however far ahead that is', () => {
    take(theirs(5000));
    note(edited('a'));
    expect(printed().edits.a).toEqual({ at: 5001, value: 1, tab: 'mine' });
  });

  it('of a confirmed value follows the one that it replaces', () => {
    take({}, { a: { at: 5000, since: 7, value: 0 } });
    note(confirmed({ value: 1 }));
    expect(printed().notes.a).toEqual([5001, 7, 0]);
  });

  it.each([
    [0, NOW],
    [5000, 5000],
  ])('of a settled edit raises a since of %i to %i', (since, raised) => {
    take({}, { a: { at: 1, since, value: 0 } });
    note(edited('a'), SETTLED);
    expect(printed().notes.a).toEqual([1, raised, 0]);
  });
});

describe('a write is called for', () => {
  it('by a confirmed value that differs in any way', () => {
    const steps = [
      { value: 1 },
      { value: 1 },
      { value: 1, carried: true },
      { value: 1, given: '1', carried: true },
    ];
    expect(steps.map((known) => callsForWrite(() => note(confirmed(known))))).toEqual([
      true,
      false,
      true,
      true,
    ]);
  });

  it.each([
    ['an older edit', 1, 5, true],
    ['an older confirmed value', 5, 1, true],
    ['the same', 5, 5, false],
    ['later ones', 9, 9, false],
  ])('if the store holds %s: %i, %i, %s', (_, editAt, confirmedAt, isCalledFor) => {
    const value = (at) => ({ a: { at, since: 0, value: 0 } });
    take(theirs(5), value(5));
    expect(callsForWrite(() => take(theirs(editAt), value(confirmedAt)))).toBe(isCalledFor);
  });
});

describe("another tab's edit", () => {
  beforeEach(() => {
    note(edited('a'));
    take(theirs(5000));
  });

  it('is reported once, and again when it is inherited', () => {
    expect(news().a).toMatchObject({ value: 'theirs', owner: 'another' });
    note(RESTORED);
    expect(news()).toEqual({});
    expect([news(() => true).a.owner, news(() => true)]).toEqual(['this', {}]);
  });

  it.each([SETTLED, AMENDED])('is not touched when the older edit here is $is', (change) => {
    note(change);
    news();
    note(change);
    expect(printed().edits).toEqual(theirs(5000));
  });

  it('is not reported once this tab has edited the field again', () => {
    note(edited('a', 2));
    expect(news()).toEqual({});
    note(SETTLED);
    expect(printed().edits.a).toEqual({ at: 5001 });
  });

  it('is not inherited once this tab has edited the field again', () => {
    news();
    note(RESTORED, edited('a', 2));
    expect(news(() => true)).toEqual({});
  });

  it('is not settled by the fate of one that it replaced while that was being reported', () => {
    news();
    take(theirs(6000));
    note(RESTORED, SETTLED);
    expect(printed().edits).toEqual(theirs(6000));
  });
});

it('a settled edit is not brought back by a change of its hold', () => {
  note(edited('a'), SETTLED, AMENDED);
  expect(printed().edits.a).toEqual({ at: NOW });
});
