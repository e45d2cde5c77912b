import { from, of, throwError } from 'rxjs';
import { transduce } from '../../../examples/combine-port/state-machine.js';
import { pairs } from './support.js';

const values = pairs[2];

const states = {
  start: { phase: 'start' },
  idle: { phase: 'idle', values },
  loading: { phase: 'loading', values },
  error: { phase: 'error', values, message: 'Earlier' },
} as const;

const events = {
  start: { type: 'start' },
  toggle1: { type: 'toggle1', isOn: false },
  toggle2: { type: 'toggle2', isOn: true },
  update: { type: 'update' },
  alertDismissed: { type: 'alertDismissed' },
  success: { type: 'serverResponse', result: pairs[1] },
  failure: { type: 'serverResponse', result: new Error('No') },
} as const;

/** Every pair that is not listed here must be ignored. */
const moves = {
  'start + start': { phase: 'idle', values: pairs[0] },
  'idle + toggle1': { phase: 'idle', values: pairs[0] },
  'idle + toggle2': { phase: 'idle', values: pairs[3] },
  'idle + update': { phase: 'loading', values },
  'loading + success': { phase: 'idle', values: pairs[1] },
  'loading + failure': { phase: 'error', values, message: 'No' },
  'error + alertDismissed': { phase: 'idle', values },
};

describe('the state machine', () => {
  for (const [stateName, state] of Object.entries(states)) {
    for (const [eventName, event] of Object.entries(events)) {
      const pair = `${stateName} + ${eventName}`;

      it(`${pair} ${pair in moves ? `gives ${moves[pair].phase}` : 'is ignored'}`, () => {
        const { state: next, effects = [] } = transduce(state, event);
        if (pair in moves) expect(next).toEqual(moves[pair]);
        else expect(next).toBe(state);
        expect(effects).toHaveLength(pair === 'idle + update' ? 1 : 0);
      });
    }
  }

  it.each([
    ['an answer', of(pairs[1]), events.success],
    ['an error', throwError(() => new Error('No')), events.failure],
    ['a failure that is no Error', throwError(() => 'No'), events.failure],
  ])('sends both values on update, and turns %s into an event', (_, reply$, expected) => {
    const update = jest.fn(() => reply$);
    const [effect] = transduce(states.idle, events.update).effects;
    const heard = jest.fn();

    from(effect({ update }, new AbortController().signal)).subscribe(heard);

    expect(update.mock.calls).toEqual([[values]]);
    expect(heard.mock.calls).toEqual([[expected]]);
  });
});
