import { filter, firstValueFrom, of, timeout } from 'rxjs';
import type { ModelOptions } from '../model/types.js';
import { record, type Turn } from './recorder.js';
import { differences, print, snapshot } from './snapshot.js';

/** The whole next state, or a function to it from the last. Left out, the state must not change. */
type Expected<S> = [state?: S | ((previous: S) => S)];

/** A model under a test that has to account for all that happens. A failed check throws. */
export interface TestModel<S, E> {
  /** The state after the last event that the test sent or received. */
  readonly state: S;
  /** Sends `event` and checks the state. Events that effects have yielded must be received first. */
  send(event: E, ...expected: Expected<S>): void;
  /** Checks the oldest event that an effect has yielded, and the state that it led to. */
  receive(event: E, ...expected: Expected<S>): void;
  /** Waits until there is an event to receive, or no effect is running. Default limit: 1 000 ms. */
  wait(timeoutMs?: number): Promise<void>;
  /** Checks that no event is left and no effect is running. The model is disposed either way. */
  finish(): void;
}

/** Runs the options of `createModel` under an exhaustive test. It needs no particular runner. */
export function testModel<S, E, Env = void>(options: ModelOptions<S, E, Env>): TestModel<S, E> {
  const { model, turns, faults, running, news$ } = record(options);
  const starters = (): string => [...running].map(({ event }) => print(event)).join(', ');
  let state = options.initial;
  let isFinished = false;

  function checkHealth(): void {
    if (isFinished) throw new Error('The model is finished. Call finish() last.');
    const fault = faults.shift();
    if (fault) throw fault;
  }

  function checkAllReceived(before: string): void {
    checkHealth();
    if (!turns.length) return;
    const calls = turns.map(({ event }) => `\n  receive(${print(event)}, ...)`).join('');
    throw new Error(`The test did not receive every event. Before ${before}, add:${calls}`);
  }

  function checkState(
    call: string,
    { event, before, after }: Turn<S, E>,
    given: Expected<S>,
  ): void {
    state = after;
    const [expected] = given.length ? given : [before];
    const wanted =
      typeof expected === 'function' ? (expected as (previous: S) => S)(before) : expected;
    const lines = differences('state', snapshot(wanted), snapshot(after));
    if (!lines) return;
    const what = given.length ? 'led to another state' : 'changed the state unasserted';
    throw new Error(
      `${print(event)} ${what}:${lines}\n` +
        `If that is right, write ${call}(${print(event)}, ${print(after)}).`,
    );
  }

  return {
    get state() {
      return state;
    },
    send(event, ...expected) {
      checkAllReceived(`send(${print(event)})`);
      model.send(event);
      const turn = turns.shift();
      checkHealth();
      if (turn) checkState('send', turn, expected);
    },
    receive(event, ...expected) {
      checkHealth();
      const turn = turns.shift();
      if (!turn) {
        const advice = running.size
          ? 'An effect is still running: advance the clock, or await wait() first.'
          : 'No effect is running: remove this receive(), or return an effect from transduce.';
        throw new Error(`Expected to receive ${print(event)}, but nothing has come.\n${advice}`);
      }
      const lines = differences('event', snapshot(event), snapshot(turn.event));
      if (lines) {
        const advice = `If that is right, write receive(${print(turn.event)}, ...).`;
        throw new Error(`Another event came:${lines}\n${advice}`);
      }
      checkState('receive', turn, expected);
    },
    async wait(timeoutMs = 1000) {
      const isReady = (): boolean => turns.length + faults.length > 0 || !running.size;
      const ready$ = news$.pipe(filter(isReady), timeout({ first: timeoutMs, with: () => of(0) }));
      if (!isReady()) await firstValueFrom(ready$);
      checkHealth();
      if (isReady()) return;
      throw new Error(
        `No event came within ${timeoutMs} ms from the effects of ${starters()}.\n` +
          'Make the environment answer, or give wait() a longer limit.',
      );
    },
    finish() {
      try {
        checkAllReceived('finish()');
        if (!running.size) return;
        throw new Error(
          `An effect is still running, started by ${starters()}.\n` +
            'Receive its events, or send the event that cancels it, before finish().',
        );
      } finally {
        isFinished = true;
        model.dispose();
      }
    },
  };
}
