import { Subject, merge, scan } from 'rxjs';
import { createQueue, inTurn } from '../operators/queue.js';
import { watch } from '../operators/watch.js';
import { reportUnhandled } from '../shared/report-unhandled.js';
import { runEffects } from './effects.js';
import type { Effect, Model, ModelOptions } from './types.js';

/**
 * Runs a state machine: each event is transduced, the state is published, then the effects start.
 * What `transduce` or an effect throws is reported as RxJS reports unhandled errors.
 */
export function createModel<S, E, Env = void>(options: ModelOptions<S, E, Env>): Model<S, E> {
  type Transition = ReturnType<typeof options.transduce>;
  const queue = createQueue();
  const event$ = new Subject<E>();
  const changed$ = new Subject<void>();
  const effect$ = new Subject<Effect<E, Env>>();
  let state = options.initial;

  function transduce(last: Transition, event: E): Transition {
    try {
      const next = options.transduce(last.state, event);
      if (!('state' in Object(next))) throw new TypeError('transduce must return { state }');
      return next;
    } catch (error) {
      reportUnhandled(error);
      return { state: last.state };
    }
  }

  const running = merge(event$.pipe(inTurn(queue)), runEffects(effect$, options.env as Env, queue))
    .pipe(scan(transduce, { state }))
    .subscribe((transition) => {
      state = transition.state;
      changed$.next();
      for (const effect of transition.effects ?? []) effect$.next(effect);
    });

  return {
    get state() {
      return state;
    },
    state$: watch(queue, changed$, () => state),
    send: (event) => event$.next(event),
    dispose() {
      running.unsubscribe();
      // In turn, so that a state which is being published still reaches every subscriber.
      queue.later(() => changed$.complete());
    },
  };
}
