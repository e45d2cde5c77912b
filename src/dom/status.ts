import { EMPTY, NEVER, endWith, map, skipWhile, switchMap } from 'rxjs';
import type { Observable, ObservedValueOf } from 'rxjs';
import type { Asking } from '../binding/asking.js';
import type { Binding } from '../binding/types.js';
import type { Field } from '../view-model/types.js';

export type Status = ObservedValueOf<Field<unknown>['status$']>;

/** Where a control shows its field's status, for CSS and for `<intent-toggle>`. */
export const STATUS = 'data-status';

/**
 * A field's status, also through `willSet` and its kin, and `unsaved` while a `confirmSet` waits for
 * its answer. Any other binding has none.
 */
export function statusOf(binding: Binding<unknown>): Observable<Status> {
  const { status$, isAsking$ } = binding as Asking<unknown> & Partial<Field<unknown>>;
  if (!isAsking$) return status$ ?? NEVER;
  const unlessAsking = (status: Status): Observable<Status> =>
    isAsking$.pipe(map((isAsking) => (isAsking ? 'unsaved' : status)));
  if (!status$) return unlessAsking('saved').pipe(skipWhile((status) => status === 'saved'));
  // `isAsking$` never ends, and a control has to learn that its field's status did.
  return status$.pipe(
    endWith(null),
    switchMap((status) => (status ? unlessAsking(status) : EMPTY)),
  );
}

/** @throws TypeError unless `value` has what a binding needs. */
export function assertBinding(value: unknown, what: string): asserts value is Binding<unknown> {
  const { set, value$ } = Object(value) as Partial<Binding<unknown>>;
  if (typeof set !== 'function' || typeof value$?.subscribe !== 'function') {
    throw new TypeError(`${what} must be a binding, such as viewModel.field('name')`);
  }
}
