import { Subject, type Observable } from 'rxjs';
import { isPromiseLike } from '../shared/promise-like.js';
import type { KeyValueStore } from './options.js';

/** `then` for a value that may not be a promise, so that a synchronous store stays synchronous. */
export const after = <T>(value: T | PromiseLike<T>, next: (value: T) => unknown): unknown =>
  isPromiseLike(value) ? value.then(next) : next(value);

/** One key of a store. Its passes never overlap, so a slow store's writes keep their order. */
export interface Slot {
  /** Makes a pass now, or one more after the pass that is under way. */
  readonly request: () => void;
  /** During a pass: fires when none is left. */
  readonly busy: () => Observable<void> | undefined;
  /** Empties the slot. Until that has worked, nothing is read from it. */
  readonly wipe: () => void;
}

/** A pass reads the text and waits for `visit`, which may write. `failed` hears why one did not. */
export function openSlot(
  key: string,
  store: () => KeyValueStore,
  visit: (text: string | null) => unknown,
  failed: (cause: unknown) => void,
): Slot {
  const idle$ = new Subject<void>();
  /** Since the running pass began, its own included. */
  let requests = 0;
  let mustWipe = false;

  const pass = (): unknown =>
    mustWipe
      ? after(store().removeItem(key), () =>
          after(store().removeItem(`${key}.damaged`), () => {
            mustWipe = false;
            return visit(null);
          }),
        )
      : after(store().getItem(key), (text) => mustWipe || visit(text ?? null));

  function end(): void {
    const isWanted = requests > 1;
    requests = 0;
    if (isWanted) request();
    else if (idle$.observed) idle$.next();
  }

  function fail(cause: unknown): void {
    failed(cause);
    end();
  }

  function request(): void {
    if (requests++) return;
    try {
      const result = pass();
      if (isPromiseLike(result)) result.then(end, fail);
      else end();
    } catch (cause) {
      fail(cause);
    }
  }

  return {
    request,
    busy: () => (requests ? idle$ : undefined),
    wipe() {
      mustWipe = true;
      request();
    },
  };
}
