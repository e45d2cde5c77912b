import {
  EMPTY,
  Observable,
  debounceTime,
  distinctUntilChanged,
  filter,
  map,
  merge,
  switchMap,
} from 'rxjs';
import { overlay, type Fields } from '../shared/json.js';
import type { Context } from './context.js';
import type { Event, Step } from './events.js';
import { sentDocument } from './reduce/read.js';
import type { Flight, Rules } from './reduce/state.js';
import { request } from './request.js';
import { retryTimer } from './retry-timer.js';
import type { Upload } from './types.js';

/** Most remotes read one of `value` and `changes`, and few read `signal`: none is made unasked. */
function uploadOf(
  flight: Flight,
  changes: Fields,
  controller: AbortController,
  rules: Rules,
): Upload<Fields, unknown> {
  let document: Fields | undefined;
  const upload = {
    changes,
    id: flight.id,
    get value() {
      return rules.codec ? flight.wire : (document ??= sentDocument(flight, rules));
    },
    get signal() {
      return controller.signal;
    },
  };
  // Private to this package: it tells `httpRemote` to PUT the value instead of a PATCH.
  return rules.codec ? Object.defineProperty(upload, 'encoded', { value: true }) : upload;
}

function send(flight: Flight, { options, rules, queue, store }: Context): Observable<Event> {
  const changes = overlay({}, flight.edits);
  const reply$ = request(
    (controller) => options.remote?.save(uploadOf(flight, changes, controller, rules)),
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

/**
 * The upload pipeline. `edit$` starts uploads. Replies, timers and commands only let earlier edits
 * go on, and a server's message has no way in.
 */
export function uploads(
  edit$: Observable<Step>,
  step$: Observable<Step>,
  context: Context,
): Observable<Event> {
  const { options, rules } = context;
  const resume$ = step$.pipe(filter(({ event }) => event.tag !== 'intent' && event.tag !== 'sync'));

  const due$ =
    rules.hold === 'debounce'
      ? edit$.pipe(
          debounceTime(options.debounceMs ?? 0),
          map((): Event => ({ tag: 'due' })),
        )
      : EMPTY;

  const outcome$ = merge(edit$, resume$).pipe(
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
