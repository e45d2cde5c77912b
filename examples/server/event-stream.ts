import { interval, map, merge, skip, startWith, type Subscription } from 'rxjs';
import type { DocumentFile } from './document-file.js';
import { MOST_BYTES } from './read-json.js';

/** Clients take 45 s of silence for a dead connection. */
const HEARTBEAT_MS = 15_000;

/** Pushes each new version. Nothing is replayed, because a client loads whenever it connects. */
export function eventStream(file: DocumentFile): Response {
  const text$ = merge(
    file.version$.pipe(
      skip(1),
      // With the ETag as its id, a push lets the client's next PUT pass If-Match.
      map(({ etag, json }) => `id: ${etag}\ndata: ${json}\n\n`),
    ),
    interval(HEARTBEAT_MS).pipe(
      startWith(0),
      map(() => ': heartbeat\n\n'),
    ),
  );

  let subscription: Subscription | undefined;
  const body = new ReadableStream<Uint8Array>(
    {
      start(controller) {
        subscription = text$.subscribe((text) => {
          // A client that has stopped reading must not fill this process's memory.
          if ((controller.desiredSize ?? 0) > 0) {
            controller.enqueue(Buffer.from(text));
          } else {
            subscription?.unsubscribe();
            controller.close();
          }
        });
      },
      cancel: () => subscription?.unsubscribe(),
    },
    { highWaterMark: MOST_BYTES, size: (chunk) => chunk.length },
  );
  return new Response(body, {
    headers: {
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-cache, no-transform',
      // Asks nginx not to hold events back.
      'X-Accel-Buffering': 'no',
    },
  });
}
