import { binding } from './binding.js';
import type { Binding } from './types.js';

/** Calls `write`, with whatever has to happen just before and after it. */
type Around = (write: () => void) => void;

/**
 * A wrapper's `set` also takes the hooks of the wrappers outside it, and hands them down to the
 * real write. That is how a `didSet` outside a `confirmSet` still runs after a late yes.
 */
type Setter<T> = ((value: T) => void) & { readonly within?: (value: T, outer: Around) => void };

const plainly: Around = (write) => write();

/**
 * `source` with another `set`, which goes on when it calls `pass`. A field's `status$` and the
 * `isAsking$` of a `confirmSet` come along, so that a control can still show them.
 */
export function wrap<T>(
  source: Binding<T>,
  intercept: (next: T, pass: (around?: Around) => void) => void,
): Binding<T> {
  const within = (next: T, outer: Around): void =>
    intercept(next, (around = plainly) => {
      const both: Around = (write) => outer(() => around(write));
      const inner = (source as { set: Setter<T> }).set.within;
      if (inner) inner(next, both);
      else both(() => source.set(next));
    });
  const set: Setter<T> = Object.assign((next: T) => within(next, plainly), { within });
  return Object.assign(
    binding({ get: () => source.value, value$: source.value$, set }),
    { set },
    'status$' in source && { status$: source.status$ },
    'isAsking$' in source && { isAsking$: source.isAsking$ },
  );
}
