import fc from 'fast-check';
import { readFailure } from '../../src/outcome/failure';
import { Table } from '../../src/view-model/document/table';
import { rulesFrom } from '../../src/view-model/options';
import { reduce } from '../../src/view-model/reduce/reduce';
import { initialState } from '../../src/view-model/reduce/state';
import { nested } from '../deep/support';

const patch = fc.record(
  {
    profile: fc.constantFrom({ name: 'Ada' }, { name: '!', bio: 'Hi' }, 7),
    keys: fc.constantFrom({}, { save: 's' }),
    muted: fc.constantFrom([], ['bob'], ['eve', 'bob']),
    days: fc.constantFrom([], ['mon']),
  },
  { requiredKeys: [] },
);
const failure = fc.constantFrom(401, 403, 409, 422, 503).map((status) => readFailure({ status }));
const TAGS = [
  ...['intent', 'intent', 'intent', 'sync', 'saved', 'failed', 'loaded', 'loaded', 'loadFailed'],
  ...['due', 'retry', 'retryLoad', 'online', 'gap', 'refresh', 'save', 'discard', 'dismissError'],
];
const move = fc.record({
  tag: fc.constantFrom(...TAGS),
  patch,
  wire: patch,
  failure,
  online: fc.boolean(),
});
const options = fc.record({
  shape: fc.constantFrom(undefined, nested().shape),
  upload: fc.constantFrom('auto', 'manual'),
  debounceMs: fc.constantFrom(0, 5),
  onReject: fc.constantFrom('revert', 'keep'),
});

/** All that a state holds, as text. A table is its items, whatever their order. */
const print = (value) =>
  JSON.stringify(value, (_, item) => {
    const all = item instanceof Table ? item.toMap() : item;
    if (all instanceof Error) return { ...all, message: all.message };
    return all instanceof Map || all instanceof Set ? [...all].sort() : all;
  });

/** Runs `task` with the clock and the dice out of order. */
function sealed(task) {
  const fail = () => {
    throw new Error('The reducer read the clock or the dice');
  };
  const [{ now }, { random }] = [Date, Math];
  Date.now = Math.random = fail;
  try {
    return task();
  } finally {
    [Date.now, Math.random] = [now, random];
  }
}

it('reduce gives the same state for the same input, and changes no state and no event', () => {
  function check(chosen, moves) {
    const rules = rulesFrom({
      ...nested(),
      ...chosen,
      remote: { save: jest.fn(), load: jest.fn() },
      validate: ({ profile }) => ({ 'profile.name': profile.name === '!' && 'No' }),
    });
    let state = initialState();
    const past = [];
    for (const step of [{ tag: 'start' }, { tag: 'storage' }, ...moves, { tag: 'dispose' }]) {
      const { flight } = state.saving;
      const load = state.loading.request.is === 'underWay' ? state.loading.request : undefined;
      const outcome = /ailed/.test(step.tag) ? { failure: step.failure } : { value: step.wire };
      const event = { ...step, flight, load, outcome };
      past.push([[state, event], print([state, event])]);
      const next = sealed(() => reduce(state, event, rules));
      expect(print(sealed(() => reduce(state, event, rules)))).toBe(print(next));
      state = next;
    }
    for (const [input, text] of past) expect(print(input)).toBe(text);
  }
  fc.assert(fc.property(options, fc.array(move, { maxLength: 25, size: 'max' }), check), {
    seed: 1,
    numRuns: 150,
  });
});
