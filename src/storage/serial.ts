import { Subject, type Observable } from 'rxjs';
import { isPromiseLike } from '../shared/promise-like.js';

/** `then` for a value that may not be a promise, so that a synchronous store stays synchronous. */
export const after = <T>(value: T | PromiseLike<T>, next: (value: T) => unknown): unknown =>
  isPromiseLike(value) ? value.then(next) : next(value);

export interface Serial {
  /** Runs the job now, or once more after the run that is under way. */
  request(): void;
  /** While a run is under way: fires when none is left. */
  readonly busy: () => Observable<void> | undefined;
}

/** Never runs `job` twice at once, so a slow store's writes cannot overtake each other. */
export function serial(job: () => unknown, onError: (error: unknown) => void): Serial {
  const idle$ = new Subject<void>();
  let isRunning = false;
  let isWanted = false;

  function done(): void {
    isRunning = false;
    if (isWanted) request();
    else idle$.next();
  }

  function fail(error: unknown): void {
    onError(error);
    done();
  }

  function request(): void {
    isWanted = isRunning;
    if (isRunning) return;
    isRunning = true;
    let result: unknown;
    try {
      result = job();
    } catch (error) {
      fail(error);
      return;
    }
    if (isPromiseLike(result)) result.then(done, fail);
    else done();
  }

  return { request, busy: () => (isRunning ? idle$ : undefined) };
}
