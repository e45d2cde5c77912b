import { EMPTY, Subject, catchError, defer, finalize, type Observable } from 'rxjs';
import { createModel } from '../model/create-model.js';
import type { Effect, Model, ModelOptions } from '../model/types.js';
import { differences, print, snapshot } from './snapshot.js';

/** One event, and what it did to the state. */
export interface Turn<S, E> {
  readonly event: E;
  readonly before: S;
  readonly after: S;
}

/** A real model, with notes on all that it does. The test takes `turns` and `faults` off in order. */
export interface Recorder<S, E> {
  readonly model: Model<S, E>;
  readonly turns: Turn<S, E>[];
  readonly faults: Error[];
  /** For each running effect, the event that started it. */
  readonly running: ReadonlySet<{ readonly event: E }>;
  /** Fires when any of the three has changed. */
  readonly news$: Observable<void>;
}

export function record<S, E, Env>(options: ModelOptions<S, E, Env>): Recorder<S, E> {
  const turns: Turn<S, E>[] = [];
  const faults: Error[] = [];
  const running = new Set<{ event: E }>();
  const news$ = new Subject<void>();

  function follow(effect: Effect<E, Env>, event: E): Effect<E, Env> {
    const followed: Effect<E, Env> = (env, signal) => {
      const entry = { event };
      running.add(entry);
      return defer(() => effect(env, signal)).pipe(
        catchError((cause: unknown) => {
          const advice = 'Catch the failure in the effect, and yield an event for it.';
          const message = `An effect of ${print(event)} failed: ${String(cause)}\n${advice}`;
          faults.push(new Error(message, { cause }));
          return EMPTY;
        }),
        finalize(() => {
          running.delete(entry);
          news$.next();
        }),
      );
    };
    // The ids of `cancellable` are properties of the effect.
    return Object.assign(followed, effect);
  }

  function transduce(before: S, event: E): ReturnType<typeof options.transduce> {
    try {
      const untouched = snapshot(before);
      const next = options.transduce(before, event);
      if (!('state' in Object(next))) throw new TypeError('it must return { state }');
      const mutations = differences('state', untouched, snapshot(before));
      if (mutations) throw new TypeError(`it must return a new state, not mutate:${mutations}`);
      turns.push({ event, before, after: next.state });
      return { state: next.state, effects: next.effects?.map((effect) => follow(effect, event)) };
    } catch (cause) {
      faults.push(new Error(`transduce failed on ${print(event)}: ${String(cause)}`, { cause }));
      return { state: before };
    } finally {
      news$.next();
    }
  }

  const model = createModel({ initial: options.initial, env: options.env, transduce });
  return { model, turns, faults, running, news$ };
}
