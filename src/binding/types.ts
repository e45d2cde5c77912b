import type { Observable } from 'rxjs';

/** A value that a control can show and ask to change. */
export interface Binding<T> {
  /** The current value. */
  readonly value: T;
  /** The current value on subscribing, then each different one. */
  readonly value$: Observable<T>;
  /** Asks for a new value. The owner may ignore, delay or undo it: read `value` to find out. */
  set(value: T): void;
}
