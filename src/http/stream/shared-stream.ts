import {
  concatWith,
  defer,
  distinctUntilChanged,
  finalize,
  fromEvent,
  interval,
  map,
  merge,
  startWith,
  switchMap,
  tap,
  throwError,
  timeout,
  type Observable,
} from 'rxjs';
import { inPage, isHidden, windowEvent } from '../../shared/page.js';
import { DOWN, LONGEST_SILENCE_MS, eventStream, type StreamEvent } from './event-stream.js';
import { holdOneOf } from './locks.js';
import type { Options } from '../options.js';
import { isVisible } from '../page-life.js';
import { headersFor } from '../request.js';

/** Of a browser's six connections to an origin, two stay free for loads and saves. */
const SLOTS = [1, 2, 3, 4];
const POLL_WITHOUT_STREAM_MS = 5000;

/** A reader passes on every heartbeat, and says so when none comes. One that does neither is stuck. */
const READER_STUCK_MS = LONGEST_SILENCE_MS + 20_000;

type Connect = (headers: Headers) => Observable<StreamEvent>;

/** Ticks in a hidden page too, which may be relaying to a visible one. */
const deaf = (): Observable<StreamEvent> =>
  interval(POLL_WITHOUT_STREAM_MS).pipe(
    map((): StreamEvent => ({ type: 'deaf' })),
    startWith(DOWN),
  );

/** Equal for requests that a server cannot tell apart. Hashed, as any script can list locks. */
async function identify(url: URL, headers: Headers, { credentials }: Options): Promise<string> {
  const parts: unknown[] = [url.href, credentials];
  headers.forEach((value, name) => parts.push(name, value));
  const bytes = new TextEncoder().encode(JSON.stringify(parts));
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return `intent-sync/http:stream:${btoa(String.fromCharCode(...hash))}`;
}

/** Runs `stream$` when one of the origin's slots is free, and polls until then. */
function inSlot({ origin }: URL, stream$: Observable<StreamEvent>): Observable<StreamEvent> {
  const slots = SLOTS.map((slot) => `intent-sync/http:slot:${slot}:${origin}`);
  return defer(() => holdOneOf(slots, !isHidden())).pipe(
    switchMap((held) => (held ? stream$ : deaf())),
  );
}

/**
 * One tab reads the stream and relays it to those that would send the same request. A newcomer
 * takes that job over, and listens to nobody before: cookies cannot be compared, and the running
 * stream may be that of whoever was signed in earlier.
 */
function relayed(name: string, stream$: Observable<StreamEvent>): Observable<StreamEvent> {
  const channel = new BroadcastChannel(name);
  const heard$ = fromEvent<MessageEvent<StreamEvent>>(channel, 'message').pipe(
    map(({ data }) => data),
  );
  let link = DOWN;
  const listening = heard$.subscribe((event) => {
    if (event.type === 'link') link = event;
  });
  const read$ = stream$.pipe(
    startWith(DOWN),
    tap((event) => channel.postMessage(event)),
  );
  // The new reader may have begun, and even connected, before this tab learned of it.
  const relay$ = defer(() => heard$.pipe(startWith({ type: 'opened' } as const, link))).pipe(
    // Not every browser tells a tab that it is suspended. Failing here takes the job from that tab.
    timeout(READER_STUCK_MS),
  );
  return holdOneOf([name], true).pipe(
    switchMap((leads) => {
      if (leads) link = DOWN;
      return leads ? read$ : relay$;
    }),
    finalize(() => {
      listening.unsubscribe();
      channel.close();
    }),
  );
}

/** Plain HTTP has no Web Locks. There, a page gives up its stream when the user turns away. */
const whileInUse = (stream$: Observable<StreamEvent>): Observable<StreamEvent> =>
  merge(
    isVisible(),
    windowEvent('focus').pipe(map(() => true)),
    windowEvent('blur').pipe(map(() => false)),
  ).pipe(
    distinctUntilChanged(),
    switchMap((inUse) => (inUse ? stream$ : deaf())),
  );

/**
 * One attempt to hear the stream at `address` without using up the browser's connections. It never
 * completes: when its connection ends, it fails.
 */
export function sharedStream(
  address: string,
  lastEventId: () => string,
  options: Options,
): Observable<StreamEvent> {
  const headers$ = defer(async () => headersFor(options)).pipe(timeout(LONGEST_SILENCE_MS));
  const connect: Connect = (headers) =>
    eventStream({ url: address, headers, lastEventId: lastEventId() }, options).pipe(
      concatWith(throwError(() => new Error('The event stream ended'))),
    );
  const own$ = headers$.pipe(switchMap(connect));

  if (!inPage()) return own$;
  if (!(navigator as Partial<Navigator>).locks) return whileInUse(own$);
  const url = new URL(address, document.baseURI);
  // The app's own fetch may add credentials that cannot be seen from here.
  if (options.fetch) return inSlot(url, own$);

  const identity$ = headers$.pipe(
    switchMap(async (headers) => ({ headers, name: await identify(url, headers, options) })),
  );
  return identity$.pipe(
    switchMap((joined) => {
      // A tab that gets the job back later asks for headers anew, and they may be another user's.
      let isFresh = true;
      const stream$ = defer(() => (isFresh ? [joined] : identity$)).pipe(
        switchMap(({ headers, name }) => {
          isFresh = false;
          if (name !== joined.name) throw new Error('The headers have changed');
          return connect(headers);
        }),
      );
      return relayed(joined.name, inSlot(url, stream$));
    }),
  );
}
