import { NEVER, type Observable, type ObservedValueOf } from 'rxjs';
import type { Binding } from '../binding/types.js';
import type { Field } from '../view-model/types.js';

export type Status = ObservedValueOf<Field<unknown>['status$']>;

/** Where a control shows its field's status, for CSS and for `<intent-toggle>`. */
export const STATUS = 'data-status';

/** A field's status, also through `willSet` and its kin. Any other binding has none. */
export const statusOf = (binding: Binding<unknown>): Observable<Status> =>
  (binding as Partial<Field<unknown>>).status$ ?? NEVER;

/** @throws TypeError unless `value` has what a binding needs. */
export function assertBinding(value: unknown, what: string): asserts value is Binding<unknown> {
  const { set, value$ } = Object(value) as Partial<Binding<unknown>>;
  if (typeof set !== 'function' || typeof value$?.subscribe !== 'function') {
    throw new TypeError(`${what} must be a binding, such as viewModel.field('name')`);
  }
}
