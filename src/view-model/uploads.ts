import { EMPTY, Observable, debounceTime, distinctUntilChanged, map, merge, switchMap } from 'rxjs';
import { overlay, type Fields } from '../shared/json.js';
import type { Context } from './context.js';
import type { Event, Step } from './events.js';
import type { LiveRemote } from './pushes.js';
import type { Flight } from './reduce/state.js';
import { request } from './request.js';
import { retryTimer } from './retry-timer.js';
import { createUpload } from './upload.js';

function send(flight: Flight, { options, rules, queue, store }: Context): Observable<Event> {
  const changes = overlay({}, flight.edits);
  const remote: LiveRemote<Fields, unknown> | undefined = options.remote;
  // Taken now: while a slow store is writing, a push may move it past what the upload is built on.
  const basis = remote?.basis?.();
  const reply$ = request(
    (controller) => remote?.save(createUpload(changes, { flight, rules, controller }, basis)),
    (wire) => ({ tag: 'saved', flight, wire }),
    (failure) => ({ tag: 'failed', flight, failure }),
    options,
  );
  return new Observable((subscriber) => {
    // Through the queue, so that a sign-out which is waiting there stops the request in time.
    const leave = (): void =>
      queue.later(() => {
        if (subscriber.closed) return;
        subscriber.next({ tag: 'upload', changes, id: flight.id });
        reply$.subscribe(subscriber);
      });
    return store.whenWritten(leave);
  });
}

/** The upload pipeline: the debounce of `edit$`, and the save or the wait that the state describes. */
export function uploads(
  edit$: Observable<Step>,
  work$: Observable<Step>,
  context: Context,
): Observable<Event> {
  const { options, rules } = context;

  const due$ =
    rules.hold === 'debounce'
      ? edit$.pipe(
          debounceTime(options.debounceMs ?? 0),
          map((): Event => ({ tag: 'due' })),
        )
      : EMPTY;

  const outcome$ = work$.pipe(
    distinctUntilChanged(
      (a, b) => a === b,
      ({ state }) => state.flight ?? state.pause,
    ),
    // The reducer replaces a flight only when it is over, so this cancels nothing but on clear().
    switchMap(({ state: { flight, pause, online } }) => {
      if (flight) return send(flight, context);
      if (!pause) return EMPTY;
      return retryTimer(pause, online, options).pipe(map((): Event => ({ tag: 'retry' })));
    }),
  );

  return merge(due$, outcome$);
}
