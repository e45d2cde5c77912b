import { Observable, of, throwError } from 'rxjs';
import type { FakeFailure, HeldRequest } from './server-types.js';

export const errorFrom = (failure: FakeFailure): object =>
  typeof failure === 'number'
    ? Object.assign(new Error(`The fake server answered ${failure}`), { status: failure })
    : failure;

/** Calls `handle` now, and keeps what it returns or throws for later. */
function outcomeOf<T>(handle: () => T): Observable<T> {
  try {
    return of(handle());
  } catch (error) {
    return throwError(() => error);
  }
}

/** Where requests wait while the server is holding. */
export interface Gate {
  readonly held: () => readonly HeldRequest[];
  readonly hold: () => void;
  readonly release: () => void;
  /** Answers with what `handle` returns or throws: at once, or when the test says so. */
  pass<T>(kind: HeldRequest['kind'], handle: () => T): Observable<T>;
}

export function createGate(): Gate {
  const held = new Set<HeldRequest>();
  let isHolding = false;

  return {
    held: () => [...held],
    hold() {
      isHolding = true;
    },
    release() {
      isHolding = false;
      for (const request of [...held]) request.release();
    },
    pass: <T>(kind: HeldRequest['kind'], handle: () => T) =>
      // No teardown: a request that has arrived can still land after its client has given up.
      new Observable<T>((subscriber) => {
        let answer$: Observable<T> | undefined;
        const request: HeldRequest = {
          kind,
          apply: () => void (answer$ ??= outcomeOf(handle)),
          release() {
            held.delete(request);
            (answer$ ??= outcomeOf(handle)).subscribe(subscriber);
          },
          fail(failure = 503) {
            answer$ = throwError(() => errorFrom(failure));
            request.release();
          },
        };
        if (isHolding) held.add(request);
        else request.release();
      }),
  };
}
