import {
  EMPTY,
  catchError,
  concatWith,
  defer,
  distinctUntilChanged,
  filter,
  ignoreElements,
  map,
  merge,
  of,
  retry,
  tap,
  throwError,
  type Observable,
  type Observer,
} from 'rxjs';
import { contain } from '../../operators/contain.js';
import { readFailure } from '../../outcome/failure.js';
import type { Notice, RemotePort } from '../ports.js';
import type { Event, Step } from '../reduce/events.js';
import type { Context } from './context.js';
import { retryTimer } from './retry-timer.js';

const eventOf = (notice: Notice): Event =>
  typeof notice === 'string' ? { tag: notice } : { tag: 'unreadable', error: notice };

/** Feeds the remote's pushes to `serverSync$`, and reconnects for as long as it is subscribed. */
export function pushes(
  work$: Observable<Step>,
  serverSync$: Observer<unknown>,
  mayConnect: () => boolean,
  { options }: Context,
): Observable<Event> {
  const remote: RemotePort | undefined = options.remote;
  const online$ = work$.pipe(filter(({ before, state }) => state.online && !before.online));
  let count = 0;

  function connect(): Observable<Event> {
    let isSubscribing = true;
    const connection$ = contain(remote?.connected$ ?? EMPTY).pipe(
      distinctUntilChanged(),
      // A load follows each subscription anyway, so a connection that is up already leaves no gap.
      map((connected): Event =>
        connected && !isSubscribing && remote?.connected$ !== remote?.gapless$
          ? { tag: 'gap', connected }
          : { tag: 'pushes', connected },
      ),
    );
    const push$ = contain(remote?.changes$ ?? EMPTY).pipe(
      tap((wire) => {
        count = 0;
        serverSync$.next(wire);
      }),
      ignoreElements(),
    );
    // Last, or a change could fall between the load and the subscription.
    const gap$ = defer((): Notice[] => {
      isSubscribing = false;
      return count ? ['gap'] : [];
    });
    return merge(connection$, push$, merge(remote?.notices$ ?? EMPTY, gap$).pipe(map(eventOf)));
  }

  return defer(connect).pipe(
    catchError((cause: unknown) =>
      of<Event>({ tag: 'pushes', connected: false }).pipe(concatWith(throwError(() => cause))),
    ),
    retry({
      delay(cause) {
        const failed = { count: ++count, failure: readFailure(cause) };
        return merge(retryTimer(failed, true, options).pipe(filter(mayConnect)), online$);
      },
    }),
  );
}
