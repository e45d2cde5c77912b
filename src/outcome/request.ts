import { Observable, asyncScheduler, isObservable } from 'rxjs';
import { contain } from '../operators/contain.js';
import { LONGEST_TIMER_MS } from '../shared/back-off.js';
import { isPromiseLike } from '../shared/promise-like.js';
import { readFailure } from './failure.js';
import { readReply, readThrown } from './reply.js';
import type { Expectation, Outcome } from './types.js';

/**
 * One call to the remote, as exactly one outcome. It never errors, and an Observable's answer stays
 * synchronous. Leaving early, or running out of time, aborts the signal.
 */
export const request = (
  call: (controller: AbortController) => unknown,
  expectation: Expectation,
): Observable<Outcome> =>
  new Observable((subscriber) => {
    const controller = new AbortController();
    let isHeard = false;
    let isOver = false;
    const end = (outcome: Outcome): void => {
      subscriber.next(outcome);
      subscriber.complete();
    };
    const answer = (outcome: Outcome): void => {
      isOver = true;
      end(outcome);
    };
    const crash = (cause: unknown): void => answer({ failure: readFailure(cause) });

    /** Only the first answer counts, also while its body is still being read. */
    const hear =
      (read: typeof readReply) =>
      (reply?: unknown): void => {
        if (isHeard || subscriber.closed) return;
        isHeard = true;
        try {
          const reading = read(reply, expectation);
          if (isPromiseLike(reading)) reading.then(answer, crash);
          else answer(reading);
        } catch (cause) {
          crash(cause);
        }
      };
    const next = hear(readReply);
    const error = hear(readThrown);

    subscriber.add(() => {
      if (!isOver) controller.abort();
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
    if (subscriber.closed) return undefined;

    // Scheduled last, so that a reply due on the very frame of the limit is in time. `classify` has
    // no say in a time-out: the save may have landed.
    const limit = Math.min(expectation.timeoutMs, LONGEST_TIMER_MS);
    const giveUp = (): void =>
      end({ failure: readFailure(new Error(`No answer within ${limit} ms`)) });
    return asyncScheduler.schedule(giveUp, limit);
  });
