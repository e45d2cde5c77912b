import {
  BehaviorSubject,
  EMPTY,
  defer,
  distinctUntilChanged,
  filter,
  finalize,
  map,
  merge,
  mergeMap,
  share,
  tap,
} from 'rxjs';
import { parseJson } from '../outcome/loose.js';
import { isHidden } from '../shared/page.js';
import type { Notice, RemotePort } from '../view-model/ports.js';
import type { Endpoint } from './endpoint.js';
import { invalid } from './invalid.js';
import { limitGuard, tooLarge } from './limits.js';
import { ticksWhileVisible } from './page-life.js';
import { faultIn } from './replies.js';
import { selectValue } from './select.js';
import type { StreamEvent } from './stream/event-stream.js';
import { liveStream } from './stream/live-stream.js';

const HEARTBEAT = /^(ping|heartbeat|keep-?alive)$/i;
/** Such as `error` or `auth.failed`. What these events hold is about the stream, not the document. */
const TROUBLE = /(^|[._:-])(error|exception|fail(ed|ure)|unauthori[sz]ed)$/i;

type News = { readonly value: unknown } | { readonly notice: Notice };

/** `undefined` for an event that holds no value. */
function valueOf(name: string, data: string, { options, numbers }: Endpoint): unknown {
  const text = data.trim();
  const counts =
    options.eventNames?.includes(name) ?? !(HEARTBEAT.test(name) || TROUBLE.test(name));
  if (!counts || !text || HEARTBEAT.test(text)) return undefined;
  limitGuard('An event')(new TextEncoder().encode(text));
  const json = parseJson(text);
  if (json === undefined) throw invalid(`An event is not JSON: ${faultIn(text)}`);
  numbers.note(text);
  return selectValue(json, 'An event', options);
}

function newsOf(event: StreamEvent | Error, endpoint: Endpoint): News[] {
  if (!('type' in event)) return [{ notice: event }];
  switch (event.type) {
    case 'opened':
      return [{ notice: 'gap' }];
    case 'deaf':
      // A hidden page loads when it shows again.
      return isHidden() ? [] : [{ notice: 'poll' }];
    case 'oversized':
      return [{ notice: tooLarge('An event') }];
    case 'link':
    case 'retry':
      return [];
    case 'message':
      try {
        const value = valueOf(event.name || 'message', event.data, endpoint);
        if (value === undefined) return [];
        endpoint.tags.pushed(event.id);
        return [{ value }];
      } catch (error) {
        return [{ notice: error as Error }];
      }
  }
}

/** The remote's streams. They share one connection, which `connected$` alone does not open. */
export function pushes(
  endpoint: Endpoint,
): Pick<RemotePort, 'changes$' | 'connected$' | 'gapless$' | 'notices$'> {
  const { options } = endpoint;
  const { events, pollMs } = options;
  const isUp$ = new BehaviorSubject(false);
  const news$ = (events ? liveStream(String(events), options) : EMPTY).pipe(
    tap((event) => {
      if ('isUp' in event) isUp$.next(event.isUp);
    }),
    finalize(() => isUp$.next(false)),
    mergeMap((event) => newsOf(event, endpoint)),
    share(),
  );
  const value$ = news$.pipe(
    filter((news) => 'value' in news),
    map(({ value }) => value),
  );
  const notice$ = news$.pipe(
    filter((news) => 'notice' in news),
    map(({ notice }) => notice),
  );
  const poll$ = defer(() => (pollMs ? ticksWhileVisible(pollMs) : EMPTY)).pipe(
    map((): Notice => 'poll'),
  );
  const notices$ = merge(notice$, poll$);
  if (!events) return { notices$ };
  const connected$ = isUp$.pipe(distinctUntilChanged());
  return { changes$: value$, connected$, gapless$: connected$, notices$ };
}
