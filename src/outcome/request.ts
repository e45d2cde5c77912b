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

interface Pending<T> {
  readonly call: Call<T>;
  readonly subscriber: Subscriber<T>;
  readonly exchange: Exchange;
  /** `reading`: the answer has come, and its body has not. */
  is: 'waiting' | 'reading' | 'answered';
}

function end<T>({ call, subscriber }: Pending<T>, outcome: Outcome): void {
  subscriber.next(call.report(outcome));
  subscriber.complete();
}

function answer<T>(pending: Pending<T>, outcome: Outcome): void {
  pending.is = 'answered';
  end(pending, outcome);
}

/** Only the first answer counts. */
function hear<T>(pending: Pending<T>, read: typeof readReply, reply: unknown): void {
  if (pending.is !== 'waiting' || pending.subscriber.closed) return;
  pending.is = 'reading';
  const crash = (cause: unknown): void => answer(pending, { failure: readFailure(cause) });
  try {
    const reading = read(reply, pending.call.expectation, pending.exchange.answer);
    if (isPromiseLike(reading)) reading.then((outcome) => answer(pending, outcome), crash);
    else answer(pending, reading);
  } catch (cause) {
    crash(cause);
  }
}

/** `classify` has no say in a time-out: the save may have landed. */
function startClock<T>(pending: Pending<T>): Unsubscribable {
  const limit = Math.min(pending.call.expectation.timeoutMs, LONGEST_TIMER_MS);
  return asyncScheduler.schedule(
    () => end(pending, { failure: readFailure(new Error(`No answer within ${limit} ms`)) }),
    limit,
  );
}

/**
 * Makes the call, and gives `subscriber` exactly one outcome. It never errors, and an Observable's
 * answer stays synchronous. Leaving early, or running out of time, aborts the signal.
 */
export function request<T>(call: Call<T>, subscriber: Subscriber<T>): void {
  const exchange = new Exchange();
  const pending: Pending<T> = { call, subscriber, exchange, is: 'waiting' };
  const next = (reply?: unknown): void => hear(pending, readReply, reply);
  const error = (cause: unknown): void => hear(pending, readThrown, cause);
  let replies: Unsubscribable | undefined;
  try {
    const reply = call.make(exchange);
    if (isObservable(reply)) replies = reply.subscribe({ next, error, complete: next });
    else if (isPromiseLike(reply)) reply.then(next, error);
    else next(reply);
  } catch (cause) {
    error(cause);
  }
  // Started last, so that a reply due on the very frame of the limit is in time.
  const clock = subscriber.closed ? undefined : startClock(pending);
  subscriber.add(() => {
    if (pending.is !== 'answered') exchange.controller.abort();
    if (replies) release(replies);
    clock?.unsubscribe();
  });
}
