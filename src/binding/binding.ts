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
