import { messageOf } from '../view-model/sync-error.js';
import { loose } from '../outcome/loose.js';
import type { Success } from '../outcome/types.js';
import type { Options } from './options.js';
import { discard } from './read-chunks.js';
import { refusal } from './refusal.js';
import { readLoaded } from './replies.js';
import { ACCEPT, headersFor, request } from './request.js';

/** What a load or a save came back with. */
export interface Answer extends Success {
  /** The header as it came. */
  readonly etag?: string | null;
}

export async function load(url: string, signal: AbortSignal, options: Options): Promise<Answer> {
  const init = { method: 'GET', headers: await headersFor(options), signal };
  const response = await request(url, init, { accept: ACCEPT }, options);
  if (response.status === 404 && !response.headers.has('retry-after')) {
    discard(response.body);
    return { value: undefined, isAbsent: true };
  }
  if (!response.ok) throw await refusal(response);
  return { ...(await readLoaded(response, options)), etag: response.headers.get('etag') };
}

/**
 * A load that a save makes for itself, and whose value the view-model never sees. Its failure says
 * nothing about the edit, so it must not pass for a rejection.
 */
export const peek = (url: string, signal: AbortSignal, options: Options): Promise<Answer> =>
  load(url, signal, options).catch((cause: unknown) => {
    const { status, retryAfterMs } = loose(cause);
    if (status === 401) throw cause;
    const message = `This save needs a load, which failed: ${messageOf(cause)}`;
    throw Object.assign(new Error(message, { cause }), { retryAfterMs });
  });
