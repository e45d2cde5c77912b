import { attempt, loose, parseJson } from '../outcome/loose.js';
import type { UploadPort } from '../view-model/ports.js';
import type { Upload } from '../view-model/types.js';
import { invalid, refused } from './invalid.js';
import type { Options } from './options.js';

const KEEPALIVE_BYTES = 64 * 1024;
/** When a save this small fails, the network is the far likelier cause, and the back-off applies. */
const SMALL_BYTES = 1024;

/** A browser's keepalive allowance is for all of a page's requests together. */
let keptAlive = 0;

export interface Body {
  readonly content: BodyInit | undefined;
  /** Missing where fetch knows the type itself. */
  readonly type?: string;
}

const isForm = (value: unknown): value is BodyInit =>
  /URLSearchParams|FormData|Blob|File/.test(Object.prototype.toString.call(value));

const mediaType = ({ format }: Options): string => `application/${format ? `${format}+` : ''}json`;

/** Whether JSON would write `value` as something else, or not at all. Its members are not looked at. */
const isDistorted = (value: unknown): boolean =>
  typeof value === 'number'
    ? !Number.isFinite(value)
    : /^\[object (Set|Map|BigInt)]$/.test(Object.prototype.toString.call(value));

function stringify(value: unknown): string | undefined {
  const check = (_: string, item: unknown): unknown => {
    if (isDistorted(item)) throw new TypeError('not JSON');
    return item;
  };
  return attempt(() => JSON.stringify(value ?? null, check));
}

/** The view-model checks its own values, but not what an app's `body` or codec makes of them. */
export function jsonBody(
  value: unknown,
  { changes }: Upload<unknown, unknown>,
  options: Options,
): Body {
  const content = stringify(value);
  if (content !== undefined) return { content, type: mediaType(options) };
  const fields = Object.keys(changes).filter((key) => !stringify(loose(changes)[key]));
  const error = invalid(
    "The request's body holds a Set, a Map, a cycle or a number that JSON cannot",
  );
  // Trying again would change nothing, and hold up every other field.
  throw refused(error, { fields });
}

/** The body of a save, unless it is a patch in a `format`. `isPut`: it replaces the server's value. */
export function bodyOf(
  upload: UploadPort,
  isPut: boolean,
  headers: Headers,
  options: Options,
): Body {
  if (!options.body) {
    return jsonBody(
      isPut || upload.terms?.isEncoded ? upload.value : upload.changes,
      upload,
      options,
    );
  }
  let value: unknown;
  try {
    value = options.body(upload);
  } catch (cause) {
    throw invalid(`Cannot build the request's body: ${String(cause)}`, cause);
  }
  if (isForm(value)) return { content: value };
  // Text that is serialised already must not be quoted again.
  const isReady =
    value === undefined ||
    (typeof value === 'string' &&
      (typeof parseJson(value) === 'object' ||
        !/json/i.test(headers.get('content-type') ?? 'json')));
  return isReady
    ? { content: value as string | undefined, type: mediaType(options) }
    : jsonBody(value, upload, options);
}

function sizeOf(content: Body['content']): number {
  const parts: unknown[] = [];
  if (typeof content === 'object' && 'getAll' in content) {
    // Generous for a form: escapes treble a text, and each part has a boundary and headers.
    content.forEach((value, name) => parts.push(' '.repeat(200), name, value, value, value));
  } else parts.push(content ?? '');
  return new Blob(parts as BlobPart[]).size;
}

/**
 * Runs `send`, telling it whether the request may outlive the page. Every save that fits does,
 * because nobody knows yet whether the user is about to leave; over the limit, fetch would refuse.
 */
export async function withKeepalive(
  content: Body['content'],
  send: (keepalive: boolean) => Promise<Response>,
): Promise<Response> {
  const size = sizeOf(content);
  if (keptAlive + size > KEEPALIVE_BYTES) return send(false);
  keptAlive += size;
  try {
    return await send(true);
  } catch (error) {
    // Other scripts' beacons use up the allowance too, and fetch reports that as it does an outage.
    if (size < SMALL_BYTES || loose(error).name !== 'TypeError') throw error;
    return await send(false);
  } finally {
    keptAlive -= size;
  }
}
