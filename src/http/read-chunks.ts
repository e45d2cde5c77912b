import { firstValueFrom } from 'rxjs';
import { documentEvent } from '../shared/page.js';

/** Frees the connection of a body that will not be read. */
export const discard = (source: { cancel(): Promise<void> } | null): void =>
  void source?.cancel().catch(() => undefined);

/**
 * Hands `body` to `take` piece by piece, until it ends or `take` throws.
 *
 * Chromium drops a page from the back-forward cache if a read is answered there. So the reader
 * lets go when the page is frozen, and a new one goes on from the same byte when it is back.
 */
export async function readChunks(
  body: ReadableStream<Uint8Array>,
  take: (chunk: Uint8Array) => void,
): Promise<void> {
  let reader = body.getReader();
  let resumed: Promise<unknown> | undefined;
  const freezing = documentEvent('freeze').subscribe(() => {
    resumed = firstValueFrom(documentEvent('resume'));
    reader.releaseLock();
  });

  async function read(): Promise<Uint8Array | undefined> {
    try {
      return (await reader.read()).value;
    } catch (error) {
      if (!resumed) throw error;
      await resumed;
      resumed = undefined;
      reader = body.getReader();
      return read();
    }
  }

  try {
    for (let chunk; (chunk = await read());) take(chunk);
  } finally {
    freezing.unsubscribe();
    discard(reader);
  }
}
