import {
  EMPTY,
  Subject,
  catchError,
  defer,
  filter,
  mergeMap,
  takeUntil,
  tap,
  type Observable,
} from 'rxjs';
import { contain } from '../operators/contain.js';
import { inTurn, type Queue } from '../operators/queue.js';
import { reportUnhandled } from '../shared/report-unhandled.js';
import type { Effect } from './types.js';

/** The ids ride on the effect itself, so no registry is shared between models. */
type Labelled<E, Env> = Effect<E, Env> & { readonly ids?: readonly unknown[] };

const idsOf = <E, Env>(effect: Labelled<E, Env>): readonly unknown[] => effect.ids ?? [];

/** Names an effect. Starting it aborts the one of that id which this model is running. */
export function cancellable<E, Env = void>(id: unknown, effect: Effect<E, Env>): Effect<E, Env> {
  const run: Effect<E, Env> = (env, signal) => effect(env, signal);
  return Object.assign(run, { ids: [id, ...idsOf(effect)] });
}

/** An effect that only aborts the running one of that id. */
export function cancel<E, Env = void>(id: unknown): Effect<E, Env> {
  return cancellable<E, Env>(id, () => EMPTY);
}

/** The events of the effects, each in its turn. An effect runs until it ends, fails or is replaced. */
export function runEffects<E, Env>(
  effect$: Observable<Effect<E, Env>>,
  env: Env,
  queue: Queue,
): Observable<E> {
  const claimed$ = new Subject<unknown>();
  return effect$.pipe(
    mergeMap((effect) => {
      const controller = new AbortController();
      const ids = idsOf(effect);
      // The old effect lets go before the new one starts, in case they need the same resource.
      for (const id of ids) claimed$.next(id);
      return contain(defer(() => effect(env, controller.signal))).pipe(
        tap({ unsubscribe: () => controller.abort() }),
        catchError((error: unknown) => {
          reportUnhandled(error);
          return EMPTY;
        }),
        // Ahead of `takeUntil`, so that cancelling also drops events that are waiting their turn.
        inTurn(queue),
        takeUntil(claimed$.pipe(filter((id) => ids.includes(id)))),
      );
    }),
  );
}
