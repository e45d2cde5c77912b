import {
  EMPTY,
  catchError,
  concat,
  defer,
  filter,
  map,
  merge,
  retry,
  startWith,
  switchMap,
  tap,
  throwError,
  timer,
  type Observable,
} from 'rxjs';
import { readFailure } from '../../outcome/failure.js';
import { LONGEST_TIMER_MS, backOff } from '../../shared/back-off.js';
import { documentEvent, visibility, windowEvent } from '../../shared/page.js';
import { isInvalid } from '../invalid.js';
import type { Options } from '../options.js';
import { DOWN, type StreamEvent } from './event-stream.js';
import { sharedStream } from './shared-stream.js';

/** A server that accepts and hangs up at once is still failing, so opening alone is no success. */
const STABLE_AFTER_MS = 10_000;
const SOONEST_RETRY_MS = 100;

/**
 * `true` whenever a new connection is called for, since the old one may have died while the page
 * was away. `false` when the page is left or frozen: its locks would keep the other tabs from the
 * stream, and bar it from the back-forward cache.
 */
const presence = (): Observable<boolean> =>
  merge(
    merge(
      visibility().pipe(filter(Boolean)),
      windowEvent('online'),
      windowEvent('pageshow').pipe(filter(({ persisted }) => persisted)),
      documentEvent('resume'),
    ).pipe(map(() => true)),
    merge(windowEvent('pagehide'), documentEvent('freeze')).pipe(map(() => false)),
  ).pipe(startWith(true));

/** The stream at `url`, reconnected until it answers 204 or is unsubscribed. It never errors. */
export const liveStream = (url: string, options: Options): Observable<StreamEvent | Error> =>
  defer(() => {
    let lastEventId = '';
    let serverDelay: number | undefined;
    /** By `performance.now()`, which nobody can set back. */
    let openedAt = Infinity;
    let hasDelivered = false;
    let isDismissed = false;
    let failed = 0;

    function remember(event: StreamEvent): void {
      if (event.type === 'opened') openedAt = performance.now();
      if (event.type === 'link') hasDelivered = event.isUp;
      if (event.type === 'retry') serverDelay = event.ms;
      if (event.type === 'message') lastEventId = event.id ?? lastEventId;
      // Resuming would bring the same event again.
      if (event.type === 'oversized') lastEventId = '';
    }

    function pause(error: unknown): Observable<unknown> {
      const { status, retryAfterMs } = readFailure(error);
      isDismissed = status === 204;
      if (isDismissed) return EMPTY;
      // A server that names its own delay may well end the stream after each event.
      const isPaced = serverDelay !== undefined;
      const hasWorked =
        (isPaced && hasDelivered) || performance.now() - openedAt >= STABLE_AFTER_MS;
      failed = hasWorked ? 1 : failed + 1;
      openedAt = Infinity;
      hasDelivered = false;
      const own = failed === 1 && isPaced ? SOONEST_RETRY_MS : backOff(failed);
      return timer(Math.min(Math.max(own, serverDelay ?? 0, retryAfterMs), LONGEST_TIMER_MS));
    }

    const reconnecting$ = defer(() => sharedStream(url, () => lastEventId, options)).pipe(
      tap(remember),
      // An outage shows in loads and saves. A URL that is no stream would go unnoticed.
      catchError((error: unknown) =>
        concat(
          isInvalid(error) ? [DOWN, error] : [DOWN],
          throwError(() => error),
        ),
      ),
      retry({ delay: pause }),
    );
    return presence().pipe(
      switchMap((isPresent) => concat([DOWN], isPresent && !isDismissed ? reconnecting$ : EMPTY)),
    );
  });
