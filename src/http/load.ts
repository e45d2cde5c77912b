import { loose } from '../outcome/loose.js';
import type { Success } from '../outcome/types.js';
import { messageOf } from '../view-model/sync-error.js';
import type { Endpoint } from './endpoint.js';
import { discard } from './read-chunks.js';
import { refusal } from './refusal.js';
import { readLoaded } from './replies.js';
import { ACCEPT, headersFor, request } from './request.js';

/** The document, and its ETag header unless the answer was a 404. */
async function get(endpoint: Endpoint, signal: AbortSignal): Promise<[Success, (string | null)?]> {
  const { url, options } = endpoint;
  const init = { method: 'GET', headers: await headersFor(options), signal };
  const response = await request(url, init, { accept: ACCEPT }, options);
  if (response.status === 404 && !response.headers.has('retry-after')) {
    discard(response.body);
    return [{ value: undefined, isAbsent: true }];
  }
  if (!response.ok) throw await refusal(response);
  return [await readLoaded(response, endpoint), response.headers.get('etag')];
}

export async function load(endpoint: Endpoint, signal: AbortSignal): Promise<Success> {
  const [answer, etag] = await get(endpoint, signal);
  // The view-model has stopped listening, and will not see these values.
  if (loose(signal).aborted) return answer;
  endpoint.isSure = !answer.isAbsent;
  return { ...answer, version: endpoint.tags.loaded(etag) };
}

/**
 * A load that a save makes for itself, and whose value the view-model never sees. Its failure says
 * nothing about the edit, so it must not pass for a rejection.
 */
export const peek = (endpoint: Endpoint, signal: AbortSignal): Promise<unknown> =>
  get(endpoint, signal).then(
    ([{ value }]) => value,
    (cause: unknown) => {
      const { status, retryAfterMs } = loose(cause);
      if (status === 401) throw cause;
      const message = `This save needs a load, which failed: ${messageOf(cause)}`;
      throw Object.assign(new Error(message, { cause }), { retryAfterMs });
    },
  );
