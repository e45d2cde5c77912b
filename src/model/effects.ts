import { EMPTY, catchError, defer, filter, takeUntil, tap, type Observable } from 'rxjs';
import { reportUnhandled } from '../shared/report-unhandled.js';
import type { Effect } from './types.js';

/** The ids ride on the effect itself, so no registry is shared between models. */
type Labelled<E, Env> = Effect<E, Env> & { readonly ids?: readonly unknown[] };

export const idsOf = <E, Env>(effect: Labelled<E, Env>): readonly unknown[] => effect.ids ?? [];

/** Names an effect. Starting it aborts the one of that id which this model is running. */
export function cancellable<E, Env = void>(id: unknown, effect: Effect<E, Env>): Effect<E, Env> {
  const run: Effect<E, Env> = (env, signal) => effect(env, signal);
  return Object.assign(run, { ids: [id, ...idsOf(effect)] });
}

/** An effect that only aborts the running one of that id. */
export function cancel<E, Env = void>(id: unknown): Effect<E, Env> {
  return cancellable<E, Env>(id, () => EMPTY);
}

/** The events of one effect, until it ends, fails, or `started$` brings another with its id. */
export function runEffect<E, Env>(
  effect: Effect<E, Env>,
  env: Env,
  started$: Observable<Effect<E, Env>>,
): Observable<E> {
  const controller = new AbortController();
  const ids = idsOf(effect);
  const replaced$ = started$.pipe(filter((next) => idsOf(next).some((id) => ids.includes(id))));
  return defer(() => effect(env, controller.signal)).pipe(
    tap({ unsubscribe: () => controller.abort() }),
    takeUntil(replaced$),
    catchError((error: unknown) => {
      reportUnhandled(error);
      return EMPTY;
    }),
  );
}
