import type { Observable } from 'rxjs';
import type { Binding } from './types.js';

/** Makes a binding from its parts, like SwiftUI's `Binding(get:set:)`. */
export function binding<T>(parts: {
  get(): T;
  value$: Observable<T>;
  set(value: T): void;
}): Binding<T> {
  return {
    get value() {
      return parts.get();
    },
    value$: parts.value$,
    set: (value) => parts.set(value),
  };
}

/** `source` with another `set`. A field's `status$` comes along, so a control can still show it. */
export const withSet = <T>(source: Binding<T>, set: (value: T) => void): Binding<T> =>
  Object.assign(
    binding({ get: () => source.value, value$: source.value$, set }),
    'status$' in source && { status$: source.status$ },
  );
