import { FIELD_PORT } from '../view-model/ports.js';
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

/** What a field or a `confirmSet` has beyond a binding, and a bound control still needs. */
const PASSED_ON = ['status$', 'error$', 'changes$', 'isAsking$', FIELD_PORT];

/** `source` with another `set`, which goes on when it calls `pass`. */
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
    Object.fromEntries(
      PASSED_ON.filter((name) => name in source).map((name) => [name, Reflect.get(source, name)]),
    ),
  );
}
