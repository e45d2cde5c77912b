import type { Upload } from '../view-model/types.js';
import { invalid } from './invalid.js';
import type { Options } from './options.js';
import { parseJson } from './replies.js';

const KEEPALIVE_BYTES = 64 * 1024;

/** A browser's keepalive allowance is for all of a page's requests together. */
let keptAlive = 0;

interface Body {
  readonly content: BodyInit | undefined;
  /** Missing where fetch knows the type itself. */
  readonly type?: string;
}

const isForm = (value: unknown): value is BodyInit =>
  /URLSearchParams|FormData|Blob|File/.test(Object.prototype.toString.call(value));

const jsonBody = (value: unknown): Body => ({
  content: JSON.stringify(value),
  type: 'application/json',
});

/** What the app's `body` returned. Text that is serialised already must not be quoted again. */
function customBody(value: unknown, headers: Headers): Body {
  if (isForm(value)) return { content: value };
  const isSerialised =
    typeof value === 'string' &&
    (typeof parseJson(value) === 'object' || !/json/i.test(headers.get('content-type') ?? 'json'));
  return isSerialised ? { content: value, type: 'application/json' } : jsonBody(value);
}

/** The body of a save. `isWhole`: it replaces the server's value and does not patch it. */
export function bodyOf(
  upload: Upload<unknown, unknown>,
  isWhole: boolean,
  headers: Headers,
  options: Options,
): Body {
  try {
    if (options.body) return customBody(options.body(upload), headers);
    return jsonBody(isWhole ? upload.value : upload.changes);
  } catch (cause) {
    throw invalid(`Cannot build the request's body: ${String(cause)}`, cause);
  }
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
export async function withKeepalive<T>(
  { content }: Body,
  send: (keepalive: boolean) => Promise<T>,
): Promise<T> {
  const size = sizeOf(content);
  if (keptAlive + size > KEEPALIVE_BYTES) return send(false);
  keptAlive += size;
  try {
    return await send(true);
  } finally {
    keptAlive -= size;
  }
}
