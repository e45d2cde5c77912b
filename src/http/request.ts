import { isRecord } from '../shared/json.js';
import { inPage } from '../shared/page.js';
import { isPromiseLike } from '../shared/promise-like.js';
import type { Upload } from '../view-model/types.js';
import { invalid } from './invalid.js';
import type { Options } from './options.js';

/** Not the wildcard for any type: Rails takes a list that has it for a browser's, and sends HTML. */
export const ACCEPT = 'application/json, application/*;q=0.2, text/*;q=0.1';

/** Whether CORS decides which headers a request to `url` may carry. */
export const isCrossOrigin = (url: string): boolean =>
  inPage() && new URL(url, document.baseURI).origin !== location.origin;

function toHeaders(list: unknown): Headers {
  const given = isRecord(list) ? Object.entries(list).filter(([, value]) => value != null) : list;
  try {
    return new Headers(given as HeadersInit | undefined);
  } catch {
    // The platform's own message quotes the value, which may be a secret.
    throw invalid('The headers option holds a name or value that HTTP does not allow');
  }
}

/** The app's headers for one request: at once if they can be, as the page may be closing. */
export function headersFor(
  { headers }: Options,
  upload?: Upload<unknown, unknown>,
): Headers | PromiseLike<Headers> {
  const list = typeof headers === 'function' ? headers(upload) : headers;
  return isPromiseLike(list) ? list.then(toHeaders) : toHeaders(list);
}

/** Sends one request past every cache. `defaults` are headers that the app's own override. */
export async function request(
  url: string,
  init: RequestInit & { headers: Headers },
  defaults: Record<string, string | undefined>,
  { fetch = globalThis.fetch, credentials }: Options,
): Promise<Response> {
  // A plain object, so that a wrapper around fetch can spread it.
  const headers: Record<string, string> = {};
  for (const list of [toHeaders(defaults), init.headers]) {
    list.forEach((value, name) => (headers[name] = value));
  }
  // The cache mode needs no CORS preflight, as a Cache-Control header would.
  return fetch(url, { ...init, headers, cache: 'no-store', ...(credentials && { credentials }) });
}
