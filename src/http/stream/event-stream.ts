import { createParser } from 'eventsource-parser';
import { Observable, asyncScheduler, interval, type Subscriber } from 'rxjs';
import { MOST_BYTES } from '../../shared/admit.js';
import { invalid } from '../invalid.js';
import type { Options } from '../options.js';
import { contentType } from '../read-text.js';
import { refusal } from '../refusal.js';
import { isCrossOrigin, request } from '../request.js';

/** Three missed heartbeats, at the usual 15 s. */
export const LONGEST_SILENCE_MS = 45_000;
const SILENCE_CHECK_MS = 5000;

/** What happens on a stream. Plain data, so that it can be passed on to other tabs. */
export type StreamEvent =
  | { readonly type: 'opened' }
  /** Whether bytes are arriving. The headers alone prove nothing: a proxy may hold back the rest. */
  | { readonly type: 'link'; readonly isUp: boolean }
  | {
      readonly type: 'message';
      readonly name?: string;
      readonly id?: string;
      readonly data: string;
    }
  | { readonly type: 'retry'; readonly ms: number }
  | { readonly type: 'oversized' }
  /** There may be changes that no stream will tell of. */
  | { readonly type: 'deaf' };

export const DOWN: StreamEvent = { type: 'link', isUp: false };

interface StreamRequest {
  readonly url: string;
  readonly headers: Headers;
  readonly lastEventId: string;
}

/** A header holds bytes, and an id may be any text. */
const asHeader = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');

async function open(
  { url, headers, lastEventId }: StreamRequest,
  signal: AbortSignal,
  options: Options,
): Promise<ReadableStream<Uint8Array>> {
  // The app's Accept is meant for documents.
  const init = { headers: new Headers(headers), signal };
  init.headers.set('accept', 'text/event-stream');
  const ask = (id?: string): Promise<Response> =>
    request(url, init, { 'last-event-id': id ? asHeader(id) : undefined }, options);

  const response = await ask(lastEventId).catch((error: unknown) => {
    // A plain CORS set-up forbids the header, and the load after opening makes up for it.
    if (lastEventId && !signal.aborted && isCrossOrigin(url)) return ask();
    throw error;
  });
  // A 204 is how a server tells a client to stay away.
  if (!response.ok || response.status === 204) throw await refusal(response);
  const type = contentType(response);
  if (!type.startsWith('text/event-stream')) {
    throw invalid(`The events URL answered with ${type || 'no type'}, not text/event-stream`);
  }
  if (!response.body) throw invalid('This fetch cannot read a stream; use pollMs, not events');
  return response.body;
}

/** Returns a function that takes the stream's bytes. */
function parseInto(subscriber: Subscriber<StreamEvent>): (chunk: Uint8Array) => void {
  const decoder = new TextDecoder();
  const parser = createParser({
    maxBufferSize: MOST_BYTES,
    onEvent: ({ event, id, data }) => subscriber.next({ type: 'message', name: event, id, data }),
    onRetry: (ms) => subscriber.next({ type: 'retry', ms }),
    onError({ type }) {
      // The other complaints are about lines that the standard says to ignore.
      if (type !== 'max-buffer-size-exceeded') return;
      subscriber.next({ type: 'oversized' });
      subscriber.complete();
    },
  });
  let afterCr = false;
  return (chunk) => {
    const text = decoder.decode(chunk, { stream: true });
    // The parser would hold back an event that ends in CR, in case an LF follows.
    parser.feed((afterCr ? text.replace(/^\n/, '') : text).replace(/\r\n?/g, '\n'));
    afterCr = text.endsWith('\r');
  };
}

/** One connection. It ends when the server ends it, when it fails and when it falls silent. */
export const eventStream = (target: StreamRequest, options: Options): Observable<StreamEvent> =>
  new Observable((subscriber) => {
    const controller = new AbortController();
    subscriber.add(() => controller.abort());
    let hasDelivered = false;
    let silenceMs = 0;
    let countedUpTo = asyncScheduler.now();

    async function read(): Promise<void> {
      const reader = (await open(target, controller.signal, options)).getReader();
      const feed = parseInto(subscriber);
      subscriber.next({ type: 'opened' });
      for (let chunk; !subscriber.closed && (chunk = (await reader.read()).value);) {
        if (!chunk.length) continue;
        hasDelivered = true;
        silenceMs = 0;
        countedUpTo = asyncScheduler.now();
        subscriber.next({ type: 'link', isUp: true });
        feed(chunk);
      }
    }
    read().then(
      () => subscriber.complete(),
      (error: unknown) => subscriber.error(error),
    );

    return interval(SILENCE_CHECK_MS).subscribe(() => {
      // The clock counts the time asleep, when timers stand still. If it was set back, the tick counts.
      const passed = asyncScheduler.now() - countedUpTo;
      countedUpTo += passed;
      silenceMs += passed < 0 ? SILENCE_CHECK_MS : passed;
      const isDead = silenceMs >= LONGEST_SILENCE_MS;
      if (isDead || !hasDelivered) subscriber.next({ type: 'deaf' });
      if (isDead) subscriber.complete();
    });
  });
