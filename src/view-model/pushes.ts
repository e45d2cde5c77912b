import {
  EMPTY,
  defer,
  filter,
  ignoreElements,
  map,
  merge,
  retry,
  tap,
  type Observable,
  type Observer,
} from 'rxjs';
import { contain } from '../operators/contain.js';
import { describeFailure } from '../shared/failure.js';
import type { Context } from './context.js';
import type { Event, Step } from './events.js';
import { retryTimer } from './retry-timer.js';
import type { Remote } from './types.js';

/**
 * What a remote that manages its own connection has to say besides values: `gap` when a stream has
 * opened, `poll` when it is time to look, and an error for a message that it could not read. Loads
 * are asked for, not made, because only the view-model can order them against its saves.
 */
export type Notice = 'gap' | 'poll' | Error;

/** Private to this package: `httpRemote` makes one. */
export interface LiveRemote<V, W> extends Remote<V, W> {
  readonly notices$?: Observable<Notice>;
  /** A token for the server's value as last delivered. It comes back as the upload's `basis`. */
  readonly basis?: () => unknown;
  /** It sends the whole document even without a codec, so an upload has to wait for a load. */
  readonly overwrites?: boolean;
}

/** Feeds the remote's pushes to `serverSync$`, and reconnects for as long as it is subscribed. */
export function pushes(
  work$: Observable<Step>,
  serverSync$: Observer<unknown>,
  mayConnect: () => boolean,
  { options }: Context,
): Observable<Event> {
  const remote: LiveRemote<unknown, unknown> | undefined = options.remote;
  const online$ = work$.pipe(filter(({ before, state }) => state.online && !before.online));
  let failed = 0;

  const push$ = defer(() => contain(remote?.changes$ ?? EMPTY)).pipe(
    tap((wire) => {
      failed = 0;
      serverSync$.next(wire);
    }),
    ignoreElements(),
  );
  // Subscribe first and load second, or a change could fall between the two.
  return defer(() => merge(push$, remote?.notices$ ?? EMPTY, failed ? ['gap' as const] : [])).pipe(
    map((notice): Event =>
      typeof notice === 'string' ? { tag: notice } : { tag: 'unreadable', error: notice },
    ),
    retry({
      delay(cause) {
        const pause = { failed: ++failed, failure: describeFailure(cause, Date.now()) };
        return merge(retryTimer(pause, true, options).pipe(filter(mayConnect)), online$);
      },
    }),
  );
}
