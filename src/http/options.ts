import type { Fields } from '../shared/json.js';
import type { Upload } from '../view-model/types.js';

/** What `fetch` takes as headers. One whose value is `undefined` is left out. */
type HeaderList = HeadersInit | Record<string, string | undefined>;

/** The options of `httpRemote`. `Reply` is the JSON that `select` is given. */
export interface HttpRemoteOptions<V = Fields, W = Partial<V>, Reply = Fields> {
  /** How to save. Default: PATCH of the changed fields, or with a codec PUT of its value. */
  method?: 'PATCH' | 'PUT' | 'POST' | undefined;
  /** For a server that merges nested objects: RFC 7396 or RFC 6902, with only the touched leaves. */
  format?: 'merge-patch' | 'json-patch' | undefined;
  /** A function is called for each request, and for a save it is given the upload. */
  headers?:
    HeaderList | ((upload?: Upload<V, W>) => HeaderList | PromiseLike<HeaderList>) | undefined;
  /** As for `fetch`: `'include'` sends cookies to another origin. */
  credentials?: RequestCredentials | undefined;
  /** Makes every request, the event stream's too. Default: the global `fetch`. */
  fetch?: ((url: string, init: RequestInit) => PromiseLike<Response>) | undefined;
  /** Picks the value out of a reply or event. `undefined` means that it holds none. */
  select?(json: Reply): unknown;
  /** Builds a save's body: a JSON value, or `URLSearchParams`, `FormData` or a `Blob`. */
  body?(upload: Upload<V, W>): unknown;
  /** The URL of a stream of server-sent events, each a value in JSON. */
  events?: string | URL | undefined;
  /** Only events of these names count; `'message'` is the unnamed one. */
  eventNames?: readonly string[] | undefined;
  /** Loads this often while the page is visible, for a server with no stream. */
  pollMs?: number | undefined;
}

export type Options = HttpRemoteOptions<unknown, unknown>;

const isUrl = (url: unknown): boolean =>
  typeof url === 'string' ? url !== '' : Object.prototype.toString.call(url) === '[object URL]';

/** Throws now for a mistake that would otherwise show only as a request retried for ever. */
export function checkOptions(url: unknown, options: Options): void {
  const need = (isMet: boolean, what: string): void => {
    if (!isMet) throw new TypeError(`httpRemote: ${what}`);
  };
  const { method = 'PATCH', format, events, eventNames = [], pollMs = 1 } = options;
  need(isUrl(url), 'the first argument must be a URL');
  need(events === undefined || isUrl(events), 'events must be a URL');
  need(/^(PATCH|PUT|POST)$/i.test(method), 'method must be PATCH, PUT or POST');
  if (format !== undefined) {
    need(/^(merge|json)-patch$/.test(format), "format must be 'merge-patch' or 'json-patch'");
    need(!/^PUT$/i.test(method), 'format cannot go with PUT, which replaces the whole document');
  }
  need(
    Array.isArray(eventNames) && eventNames.every((name) => typeof name === 'string'),
    'eventNames must be a list of strings',
  );
  need(pollMs > 0, 'pollMs must be a number above 0');
  for (const name of ['fetch', 'select', 'body'] as const) {
    need(['function', 'undefined'].includes(typeof options[name]), `${name} must be a function`);
  }
}
