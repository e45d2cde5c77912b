import { asyncScheduler, isObservable, type Subscriber, type Unsubscribable } from 'rxjs';
import { release } from '../operators/contain.js';
import { LONGEST_TIMER_MS } from '../shared/back-off.js';
import { isPromiseLike } from '../shared/promise-like.js';
import { Exchange } from './exchange.js';
import { readFailure } from './failure.js';
import { readReply, readThrown } from './reply.js';
import type { Expectation, Outcome } from './types.js';

/** One call to the remote. */
export interface Call<T> {
  readonly make: (exchange: Exchange) => unknown;
  readonly expectation: Expectation;
  /** What to emit for its outcome. */
  readonly report: (outcome: Outcome) => T;
}

/**
 * Makes the call, and gives `subscriber` exactly one outcome. It never errors, and an Observable's
 * answer stays synchronous. Leaving early, or running out of time, aborts the signal.
 */
export function request<T>(
  { make, expectation, report }: Call<T>,
  subscriber: Subscriber<T>,
): void {
  const exchange = new Exchange();
  /** `reading`: the answer has come, and its body has not. */
  let is: 'waiting' | 'reading' | 'answered' = 'waiting';

  function end(outcome: Outcome): void {
    subscriber.next(report(outcome));
    subscriber.complete();
  }

  function answer(outcome: Outcome): void {
    is = 'answered';
    end(outcome);
  }

  const crash = (cause: unknown): void => answer({ failure: readFailure(cause) });

  /** Only the first answer counts. */
  const hear =
    (read: typeof readReply) =>
    (reply?: unknown): void => {
      if (is !== 'waiting' || subscriber.closed) return;
      is = 'reading';
      try {
        const reading = read(reply, expectation, exchange.answer);
        if (isPromiseLike(reading)) reading.then(answer, crash);
        else answer(reading);
      } catch (cause) {
        crash(cause);
      }
    };

  const next = hear(readReply);
  const error = hear(readThrown);
  let replies: Unsubscribable | undefined;
  try {
    const reply = make(exchange);
    if (isObservable(reply)) replies = reply.subscribe({ next, error, complete: next });
    else if (isPromiseLike(reply)) reply.then(next, error);
    else next(reply);
  } catch (cause) {
    error(cause);
  }

  // Started last, so that a reply due on the very frame of the limit is in time. `classify` has no
  // say in a time-out: the save may have landed.
  const limit = Math.min(expectation.timeoutMs, LONGEST_TIMER_MS);
  const timeOut = (): void =>
    end({ failure: readFailure(new Error(`No answer within ${limit} ms`)) });
  const timer = subscriber.closed ? undefined : asyncScheduler.schedule(timeOut, limit);
  subscriber.add(() => {
    timer?.unsubscribe();
    if (is !== 'answered') exchange.abort();
    if (replies) release(replies);
  });
}
