import { Observable, asyncScheduler, isObservable } from 'rxjs';
import { contain } from '../operators/contain.js';
import { isPromiseLike } from '../shared/promise-like.js';
import { readFailure } from './failure.js';
import type { Expectation, Outcome } from './types.js';

/** `fetch` resolves on a 500 too. Taking that for a receipt would lose the edit. */
const isFailedResponse = (reply: unknown): boolean =>
  (reply as Partial<Response> | undefined)?.ok === false &&
  typeof (reply as Response).json === 'function';

/**
 * One call to the remote, as exactly one outcome. It never errors, and an Observable's answer stays
 * synchronous. Leaving early, or running out of time, aborts the signal.
 */
export const request = (
  call: (controller: AbortController) => unknown,
  { timeoutMs, classify }: Expectation,
): Observable<Outcome> =>
  new Observable((subscriber) => {
    const controller = new AbortController();
    let isAnswered = false;
    const end = (outcome: Outcome): void => {
      subscriber.next(outcome);
      subscriber.complete();
    };
    const fail = (cause: unknown): void => end({ failure: readFailure(cause, classify) });
    const error = (cause: unknown): void => {
      isAnswered = true;
      fail(cause);
    };
    const next = (value?: unknown): void => {
      isAnswered = true;
      if (isFailedResponse(value)) fail(value);
      else end({ value });
    };

    subscriber.add(() => {
      if (!isAnswered) controller.abort();
    });
    try {
      const reply = call(controller);
      if (isObservable(reply))
        subscriber.add(contain(reply).subscribe({ next, error, complete: next }));
      else if (isPromiseLike(reply)) reply.then(next, error);
      else next(reply);
    } catch (cause) {
      error(cause);
    }
    // Scheduled last, so that a reply due on the very frame of the limit is in time.
    return subscriber.closed
      ? undefined
      : asyncScheduler.schedule(
          () => fail(new Error(`No answer within ${timeoutMs} ms`)),
          timeoutMs,
        );
  });
