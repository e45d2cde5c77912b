import { describeFailure } from '../../../src/shared/failure';
import { reduce } from '../../../src/view-model/reduce/reduce';
import {
  confirmedValue,
  fieldStatusOf,
  isFinished,
  shownValues,
  statusOf,
} from '../../../src/view-model/reduce/select';
import { initialState } from '../../../src/view-model/reduce/state';
import { rulesFrom } from '../../../src/view-model/rules';
import { OFF, VALUES, httpError } from '../../support/legend';

const never = () => {
  throw new Error('The reducer called the remote');
};

/** `Object.freeze` does not protect what a Map or a Set holds. */
function deepFreeze(value) {
  if (typeof value !== 'object' || !value || Object.isFrozen(value)) return value;
  if (value instanceof Map || value instanceof Set) {
    const refuse = () => {
      throw new Error('The reducer mutated its input');
    };
    for (const name of ['set', 'add', 'delete', 'clear'])
      Object.defineProperty(value, name, { value: refuse });
    for (const item of value.values()) deepFreeze(item);
  }
  Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

// An answer names the request that it belongs to, so it is a function of the state.
const intent = (patch) => ({ tag: 'intent', patch });
const sync = (wire) => ({ tag: 'sync', wire });
const saved =
  (wire) =>
  ({ flight }) => ({ tag: 'saved', flight, wire });
const failed =
  (status) =>
  ({ flight }) => ({ tag: 'failed', flight, failure: describeFailure(httpError(status), 0) });
const loaded =
  (wire) =>
  ({ load }) => ({ tag: 'loaded', load, wire });
const START = [{ tag: 'start' }, { tag: 'storage' }];

/** Reduces the events with every input frozen, and each twice to see that the result is the same. */
function run(events, options = {}) {
  const rules = deepFreeze(
    rulesFrom({ initial: OFF, remote: { save: never, load: never }, ...options }),
  );
  const state = events.reduce((before, step) => {
    const event = deepFreeze(typeof step === 'function' ? step(before) : step);
    const after = reduce(deepFreeze(before), event, rules);
    expect(reduce(before, event, rules)).toEqual(after);
    return after;
  }, initialState());
  return {
    state,
    rules,
    values: shownValues(state, rules),
    status: statusOf(state),
    confirmed: (key) => confirmedValue(state, key, rules),
  };
}

describe('reduce', () => {
  it('starts with the defaults, and runs once the store has answered', () => {
    expect(run([])).toMatchObject({ values: OFF, status: 'starting' });
    expect(run([{ tag: 'start' }]).status).toBe('starting');
    expect(run(START).status).toBe('idle');
  });

  it('lays an intent over the confirmed value, and leaves that as it is', () => {
    const { values, status, confirmed } = run([...START, intent({ a: true })]);
    expect([values, status, confirmed('a')]).toEqual([VALUES.A, 'saving', false]);
  });

  it('confirms a sync, with nothing to save', () => {
    const { values, status, confirmed } = run([...START, sync({ a: true })]);
    expect([values, status, confirmed('a')]).toEqual([VALUES.A, 'idle', true]);
  });

  it('takes a sync in under an unsaved edit, where a rejection uncovers it', () => {
    const events = [...START, intent({ n: 1 }), sync({ n: 2 })];
    const options = { initial: { n: 0 } };
    expect(run(events, options).values).toEqual({ n: 1 });
    expect(run([...events, failed(422)], options)).toMatchObject({
      values: { n: 2 },
      status: 'error',
    });
  });

  it('confirms what was sent, and goes on with the next edit', () => {
    const { state, confirmed } = run([...START, intent({ a: true }), intent({ b: true }), saved()]);
    expect([confirmed('a'), confirmed('b')]).toEqual([true, false]);
    expect([fieldStatusOf(state, 'a'), fieldStatusOf(state, 'b')]).toEqual(['saved', 'saving']);
  });

  it('leaves waiting to the pipeline, and goes on when told that the time has come', () => {
    const waiting = [...START, intent({ a: true })];
    expect(run(waiting, { debounceMs: 5 }).status).toBe('unsaved');
    expect(run([...waiting, { tag: 'due' }], { debounceMs: 5 }).status).toBe('saving');
    expect(run([...waiting, failed(503)]).status).toBe('offline');
    expect(run([...waiting, failed(503), { tag: 'retry' }]).status).toBe('saving');
  });

  it('ignores the answer to a request that clear() has dropped', () => {
    const { state, rules } = run([...START, intent({ a: true })]);
    const cleared = reduce(state, { tag: 'clear' }, rules);
    for (const answer of [saved({ a: true }), failed(422), loaded({ b: true })]) {
      expect(reduce(cleared, answer(state), rules)).toBe(cleared);
    }
  });

  it.each([
    intent({ a: false }),
    intent({}),
    { tag: 'retry' },
    { tag: 'retryLoad' },
    { tag: 'start' },
    { tag: 'online', online: true },
  ])('returns the same state for %j, which changes nothing', (event) => {
    const { state, rules } = run([...START, loaded(OFF)]);
    expect(reduce(state, event, rules)).toBe(state);
  });

  it('is finished when the last save after dispose() is answered', () => {
    const events = [
      ...START,
      intent({ a: true }),
      intent({ b: true }),
      { tag: 'dispose' },
      saved(),
    ];
    expect(isFinished(run(START).state)).toBe(false);
    expect(isFinished(run(events).state)).toBe(false);
    expect(isFinished(run([...events, failed(503)]).state)).toBe(true);
  });

  it.each([[{}], [{ upload: 'manual' }], [{ debounceMs: 5, onReject: 'keep' }]])(
    'reads no clock and no dice, and mutates nothing, on a long history with %j',
    (options) => {
      const spies = [jest.spyOn(Date, 'now'), jest.spyOn(globalThis, 'setTimeout')];
      const save = { tag: 'save' };
      const history = [
        ...START,
        intent({ a: true }),
        save,
        sync({ b: '1' }),
        failed(503),
        loaded(OFF),
        { tag: 'retry' },
        failed(409),
        loaded({ b: true }),
        intent({ b: false }),
        failed(422),
        { tag: 'dismissError' },
        save,
        failed(401),
        { tag: 'online', online: false },
        { tag: 'discard' },
        sync('bad'),
        { tag: 'online', online: true },
        { tag: 'clear' },
        intent({ b: true }),
        save,
        saved({ a: true }),
        { tag: 'dispose' },
      ];
      const random = jest.spyOn(Math, 'random');
      rulesFrom({ initial: OFF });
      const diceForRules = random.mock.calls.length;
      const result = run(history, options);
      const calls = [...spies, random].map((spy) => spy.mock.calls.length);
      jest.restoreAllMocks();
      expect(result).toMatchObject({ values: VALUES.X, status: 'idle' });
      expect(calls).toEqual([0, 0, 2 * diceForRules]);
    },
  );
});
