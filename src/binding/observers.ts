import { same } from '../shared/json.js';
import { withSet } from './binding.js';
import { inTurnOf } from './turns.js';
import type { Binding } from './types.js';

/** Calls `action` before each `set()` through the result that asks for a different value. */
export function willSet<T>(source: Binding<T>, action: (next: T, current: T) => void): Binding<T> {
  return withSet(source, (next) => {
    if (!same(next, source.value)) action(next, source.value);
    source.set(next);
  });
}

/** Calls `action` after each `set()` through the result that moved the value. */
export function didSet<T>(source: Binding<T>, action: (value: T, previous: T) => void): Binding<T> {
  return withSet(source, (next) => {
    // From inside a subscriber a set waits its turn, so both looks at the value wait with it.
    let previous: T;
    inTurnOf(source, () => (previous = source.value));
    source.set(next);
    inTurnOf(source, () => {
      if (!same(source.value, previous)) action(source.value, previous);
    });
  });
}
