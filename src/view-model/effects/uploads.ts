import { EMPTY, Observable, distinctUntilChanged, map, switchMap } from 'rxjs';
import { request, type Call } from '../../outcome/request.js';
import type { RemotePort } from '../ports.js';
import type { Event, Step } from '../reduce/events.js';
import type { Flight } from '../saving/flight.js';
import { isPaused } from '../saving/saving.js';
import { expectation, type Context } from './context.js';
import { retryTimer } from './retry-timer.js';
import { changesOf, createUpload } from './upload.js';

function send(flight: Flight, context: Context): Observable<Event> {
  const { options, rules, queue, store } = context;
  const remote: RemotePort | undefined = options.remote;
  const changes = changesOf(flight, rules);
  // Taken now: while a slow store is writing, a push may move it past what the upload is built on.
  const basis = remote?.basis?.();
  const call: Call<Event> = {
    make: (controller) => remote?.save(createUpload(flight, changes, basis, controller, rules)),
    expectation: expectation('save', flight.base, context, changes),
    report: (outcome) =>
      outcome.failure
        ? { tag: 'failed', flight, failure: outcome.failure }
        : { tag: 'saved', flight, wire: outcome.value, isGuarded: remote?.isGuarded?.() },
  };
  return new Observable((subscriber) => {
    // Through the queue, so that a sign-out which is waiting there stops the request in time.
    const leave = (): void =>
      queue.later(() => {
        if (subscriber.closed) return;
        subscriber.next({ tag: 'upload', changes, id: flight.id });
        request(call, subscriber);
      });
    return store.whenWritten(leave);
  });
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
