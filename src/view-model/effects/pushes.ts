import {
  EMPTY,
  defer,
  distinctUntilChanged,
  filter,
  map,
  merge,
  retry,
  type Observable,
} from 'rxjs';
import { contain } from '../../operators/contain.js';
import { readFailure } from '../../outcome/failure.js';
import { saysNo } from '../../outcome/receipt.js';
import type { Notice, RemotePort } from '../ports/remote.js';
import type { Event, Step } from '../reduce/events.js';
import { fieldTest, type Context } from './context.js';
import { retryDelay, wait } from './retry-timer.js';

const eventOf = (notice: Notice): Event =>
  typeof notice === 'string' ? { tag: notice } : { tag: 'unreadable', error: notice };

/** Feeds the remote's pushes to `serverSync$`, and reconnects for as long as it is subscribed. */
export function pushes(
  work$: Observable<Step>,
  mayConnect: () => boolean,
  { options, rules, send, serverSync$ }: Context,
): Observable<Event> {
  const remote: RemotePort | undefined = options.remote;
  const online$ = work$.pipe(filter(({ before, state }) => state.online && !before.online));
  const isField = rules.codec ? undefined : fieldTest(rules);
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
      map((wire) => {
        count = 0;
        // A server may tell of an expired token on the stream itself. That is not the document.
        if (saysNo(wire, isField)) {
          return eventOf(new Error(readFailure(wire, undefined, { body: wire }).message));
        }
        serverSync$.nextTagged(wire, { tag: 'sync', wire, version: remote?.basis?.() });
        return undefined;
      }),
      filter((event) => event !== undefined),
    );
    // Last, or a change could fall between the load and the subscription.
    const gap$ = defer((): Notice[] => {
      isSubscribing = false;
      return count ? ['gap'] : [];
    });
    return merge(connection$, push$, merge(remote?.notices$ ?? EMPTY, gap$).pipe(map(eventOf)));
  }

  return defer(connect).pipe(
    retry({
      delay(cause) {
        send({ tag: 'pushes', connected: false });
        const failed = { count: ++count, failure: readFailure(cause) };
        return merge(wait(retryDelay(failed, true, options)).pipe(filter(mayConnect)), online$);
      },
    }),
  );
}
