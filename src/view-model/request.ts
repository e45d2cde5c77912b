import { Observable, asyncScheduler, isObservable } from 'rxjs';
import { contain } from '../operators/contain.js';
import { LONGEST_TIMER_MS } from '../shared/back-off.js';
import { describeFailure, type Failure } from '../shared/failure.js';
import { isPromiseLike } from '../shared/promise-like.js';
import type { Event } from './events.js';
import type { Options } from './rules.js';

export const timeLimit = ({ timeoutMs = 30_000 }: Options): number =>
  Math.min(timeoutMs, LONGEST_TIMER_MS);

/** `fetch` resolves on a 500 too. Taking that for a receipt would lose the edit. */
const isFailedResponse = (reply: unknown): boolean =>
  (reply as Partial<Response> | undefined)?.ok === false &&
  typeof (reply as Response).json === 'function';

/**
 * One call to the remote, as exactly one event. It never errors, and an Observable's answer stays
 * synchronous. Leaving early, or running out of time, aborts the signal.
 */
export const request = (
  call: (controller: AbortController) => unknown,
  answered: (wire: unknown) => Event,
  failed: (failure: Failure) => Event,
  options: Options,
): Observable<Event> =>
  new Observable((subscriber) => {
    const controller = new AbortController();
    let isAnswered = false;
    const end = (event: Event): void => {
      subscriber.next(event);
      subscriber.complete();
    };
    const fail = (cause: unknown): void => end(failed(describeFailure(cause, Date.now())));
    const error = (cause: unknown): void => {
      isAnswered = true;
      fail(cause);
    };
    const next = (wire?: unknown): void => {
      isAnswered = true;
      if (isFailedResponse(wire)) fail(wire);
      else end(answered(wire));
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
    const limit = timeLimit(options);
    return subscriber.closed
      ? undefined
      : asyncScheduler.schedule(() => fail(new Error(`No answer within ${limit} ms`)), limit);
  });
