import { loose } from '../outcome/loose.js';
import { shows } from '../outcome/shows.js';
import { own, same } from '../shared/json.js';
import type { UploadPort } from '../view-model/ports.js';
import { changesOf } from './formats/patch.js';
import { invalid, unclear } from './invalid.js';
import type { Answer } from './load.js';
import { addressOf, type Reply } from './replies.js';

interface Save {
  readonly url: string;
  readonly method: string;
  readonly upload: UploadPort;
  readonly look: () => Promise<Answer>;
}

const valueAt = (document: unknown, path: readonly string[]): unknown =>
  path.reduce((value, key) => own(loose(value), key), document);

/** Whether `document` holds the changes, or what the server made of them, such as trimmed text. */
function showsSave(document: unknown, upload: UploadPort): boolean {
  if (document === undefined) return false;
  if (upload.terms?.isEncoded) return shows(document, upload.value);
  const known = upload.terms?.known();
  return changesOf(upload).every(({ path, value }) => {
    const [before, after] = [valueAt(known, path), valueAt(document, path)];
    const hasMoved = before !== undefined && after !== undefined && !same(before, after);
    return hasMoved || shows(after, value);
  });
}

/** Frameworks redirect like this to add or drop a final slash, and keep the method. */
function differsInSlash(asked: string, { url }: Response): boolean {
  const [from, to] = [new URL(asked, url).pathname, new URL(url).pathname];
  return `${from}/` === to || from === `${to}/`;
}

/**
 * A 301 or 302 turns a POST into a GET, and a 303 does so with any method. `fetch` does not say
 * which redirect it followed, so the answer has to show the save, or else a load has to.
 *
 * @throws an `invalid` error if neither does.
 */
export async function checkRedirected(
  { url, method, upload, look }: Save,
  response: Response,
  { isReceipt, value }: Reply,
): Promise<void> {
  const hasKeptMethod = method !== 'POST' && (isReceipt || differsInSlash(url, response));
  if (hasKeptMethod || showsSave(value, upload) || showsSave((await look()).value, upload)) return;
  throw unclear(
    invalid(
      `The save was redirected to ${addressOf(response)} and has not arrived. Use the final URL, or redirect with 307 or 308`,
    ),
  );
}
