import { EMPTY, Observable, distinctUntilChanged, map, switchMap, type Subscriber } from 'rxjs';
import { request, type Call } from '../../outcome/request.js';
import type { Outcome } from '../../outcome/types.js';
import type { Fields } from '../../shared/json.js';
import type { RemotePort } from '../ports.js';
import type { Event, Step } from '../reduce/events.js';
import type { Rules } from '../rules.js';
import type { Flight } from '../saving/flight.js';
import { isPaused } from '../saving/saving.js';
import { expectation, type Context } from './context.js';
import { retryTimer } from './retry-timer.js';
import { whenWritten } from './store.js';
import { changesOf, createUpload } from './upload.js';

/** A save on its way to the remote. */
interface Sending extends Call<Event> {
  readonly flight: Flight;
  readonly changes: Fields;
  readonly basis: unknown;
  readonly remote: RemotePort | undefined;
  readonly rules: Rules;
}

function make(this: Sending, controller: Pick<AbortController, 'signal'>): unknown {
  const { flight, changes, basis, rules } = this;
  return this.remote?.save(createUpload(flight, changes, basis, controller, rules));
}

function report(this: Sending, outcome: Outcome): Event {
  const { flight, remote } = this;
  return outcome.failure
    ? { tag: 'failed', flight, failure: outcome.failure }
    : {
        tag: 'saved',
        flight,
        wire: outcome.receipt ?? outcome.value,
        isGuarded: remote?.isGuarded?.(),
      };
}

function leave(sending: Sending, subscriber: Subscriber<Event>): void {
  if (subscriber.closed) return;
  subscriber.next({ tag: 'upload', changes: sending.changes, id: sending.flight.id });
  request(sending, subscriber);
}

function send(flight: Flight, context: Context): Observable<Event> {
  const { options, rules, store } = context;
  const remote: RemotePort | undefined = options.remote;
  const changes = changesOf(flight, rules);
  const sending: Sending = {
    flight,
    changes,
    // Taken now: while a slow store is writing, a push may move it past what the upload is built on.
    basis: remote?.basis?.(),
    remote,
    rules,
    expectation: expectation('save', flight.base, context, rules.codec ? flight.wire : changes),
    make,
    report,
  };
  return new Observable((subscriber) => whenWritten(store, () => leave(sending, subscriber)));
}

/** Carries out the save, or the wait before one, that the state describes. */
export const uploads = (work$: Observable<Step>, context: Context): Observable<Event> =>
  work$.pipe(
    distinctUntilChanged((a, b) => a.state.saving === b.state.saving),
    // A save in flight is replaced, and so aborted, only by `clear()` and when the page is left.
    switchMap(({ state: { saving, online } }) => {
      if (saving.is === 'inFlight') return send(saving.flight, context);
      if (!isPaused(saving)) return EMPTY;
      const failed = saving.is === 'backingOff' ? saving.streak : undefined;
      return retryTimer(failed, online, context.options).pipe(map((): Event => ({ tag: 'retry' })));
    }),
  );
