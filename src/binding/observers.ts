import { same } from '../shared/json.js';
import { inTurnOf } from './turns.js';
import type { Binding } from './types.js';
import { wrap } from './wrap.js';

/** Calls `action` before each `set()` through the result that asks for a different value. */
export function willSet<T>(source: Binding<T>, action: (next: T, current: T) => void): Binding<T> {
  return wrap(source, (next, pass) =>
    pass((write) => {
      inTurnOf(source, () => {
        if (!same(next, source.value)) action(next, source.value);
      });
      write();
    }),
  );
}

/**
 * Calls `action` after each `set()` through the result that moved the value. With
 * `optimistic: false` it is the server's reply that moves a field, so `action` is not called.
 */
export function didSet<T>(source: Binding<T>, action: (value: T, previous: T) => void): Binding<T> {
  return wrap(source, (_, pass) =>
    pass((write) => {
      let previous: T;
      inTurnOf(source, () => (previous = source.value));
      write();
      inTurnOf(source, () => {
        if (!same(source.value, previous)) action(source.value, previous);
      });
    }),
  );
}
