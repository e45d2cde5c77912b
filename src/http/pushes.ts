import { EMPTY, defer, filter, map, merge, mergeMap, share, type Observable } from 'rxjs';
import { isHidden } from '../shared/page.js';
import type { Notice } from '../view-model/ports.js';
import type { Etags } from './etags.js';
import type { StreamEvent } from './event-stream.js';
import { invalid } from './invalid.js';
import { limitGuard, tooLarge } from './limits.js';
import { liveStream } from './live-stream.js';
import type { Options } from './options.js';
import { ticksWhileVisible } from './page-life.js';
import { faultIn, parseJson, selectValue } from './replies.js';

const HEARTBEAT = /^(ping|heartbeat|keep-?alive)$/i;

type News = { readonly value: unknown } | { readonly notice: Notice };

/** `undefined` for an event that holds no value. */
function valueOf(name: string, data: string, options: Options): unknown {
  const text = data.trim();
  if (!text || HEARTBEAT.test(name) || HEARTBEAT.test(text)) return undefined;
  limitGuard('An event')(new TextEncoder().encode(text));
  const json = parseJson(text);
  if (json === undefined) throw invalid(`An event is not JSON: ${faultIn(text)}`);
  return selectValue(json, 'An event', options);
}

function newsOf(event: StreamEvent | Error, etags: Etags, options: Options): News[] {
  const missed = (notice: Notice): News[] => {
    etags.gap();
    return [{ notice }];
  };
  if (!('type' in event)) return missed(event);
  switch (event.type) {
    case 'opened':
      return missed('gap');
    case 'deaf':
      // A hidden page loads when it shows again.
      return isHidden() ? [] : missed('poll');
    case 'oversized':
      return missed(tooLarge('An event'));
    case 'retry':
      return [];
    case 'message':
      try {
        const value = valueOf(event.name ?? '', event.data, options);
        if (value === undefined) return [];
        etags.pushed(event.id, value);
        return [{ value }];
      } catch (error) {
        return missed(error as Error);
      }
  }
}

/** The remote's `changes$` and `notices$`, which share one connection. */
export function pushes(
  etags: Etags,
  options: Options,
): { changes$: Observable<unknown> | undefined; notices$: Observable<Notice> } {
  const { events, pollMs } = options;
  const news$ = (events ? liveStream(String(events), options) : EMPTY).pipe(
    mergeMap((event) => newsOf(event, etags, options)),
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
  return { changes$: events ? value$ : undefined, notices$: merge(notice$, poll$) };
}
