import {
  EMPTY,
  asyncScheduler,
  catchError,
  concatWith,
  defer,
  filter,
  map,
  merge,
  of,
  retry,
  startWith,
  switchMap,
  tap,
  throwError,
  timer,
  type Observable,
} from 'rxjs';
import { LONGEST_TIMER_MS, backOff } from '../shared/back-off.js';
import { describeFailure } from '../shared/failure.js';
import { visibility, windowEvent } from '../shared/page.js';
import type { StreamEvent } from './event-stream.js';
import { isInvalid } from './invalid.js';
import type { Options } from './options.js';
import { sharedStream } from './shared-stream.js';

/** A server that accepts and hangs up at once is still failing, so opening alone is no success. */
const STABLE_AFTER_MS = 10_000;
const SOONEST_RETRY_MS = 100;

/**
 * `true` whenever a new connection is called for, since the old one may have died while the page
 * was away. `false` on leaving: a stream, lock or channel would bar the back-forward cache.
 */
const presence = (): Observable<boolean> =>
  merge(
    merge(visibility().pipe(filter(Boolean)), windowEvent('online')).pipe(map(() => true)),
    windowEvent('pageshow').pipe(
      filter(({ persisted }) => persisted),
      map(() => true),
    ),
    windowEvent('pagehide').pipe(map(() => false)),
  ).pipe(startWith(true));

/** The stream at `url`, reconnected for as long as it is subscribed. It never errors or ends. */
export const liveStream = (url: string, options: Options): Observable<StreamEvent | Error> =>
  defer(() => {
    let lastEventId = '';
    let serverDelay: number | undefined;
    let openedAt = Infinity;
    let failed = 0;

    function remember(event: StreamEvent): void {
      if (event.type === 'opened') openedAt = asyncScheduler.now();
      if (event.type === 'retry') serverDelay = event.ms;
      if (event.type === 'message') lastEventId = event.id ?? lastEventId;
      // Resuming would bring the same event again.
      if (event.type === 'oversized') lastEventId = '';
    }

    function pause(error: unknown): Observable<unknown> {
      const now = asyncScheduler.now();
      failed = now - openedAt >= STABLE_AFTER_MS ? 1 : failed + 1;
      openedAt = Infinity;
      const own = failed === 1 && serverDelay !== undefined ? SOONEST_RETRY_MS : backOff(failed);
      const delay = Math.max(own, serverDelay ?? 0, describeFailure(error, now).retryAfterMs);
      return timer(Math.min(delay, LONGEST_TIMER_MS));
    }

    const reconnecting$ = defer(() => sharedStream(url, () => lastEventId, options)).pipe(
      tap(remember),
      // An outage shows in loads and saves. A URL that is no stream would go unnoticed.
      catchError((error: unknown) =>
        (isInvalid(error) ? of(error) : EMPTY).pipe(concatWith(throwError(() => error))),
      ),
      retry({ delay: pause }),
    );
    return presence().pipe(switchMap((present) => (present ? reconnecting$ : EMPTY)));
  });
