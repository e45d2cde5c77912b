import { shows } from '../outcome/shows.js';
import type { UploadPort } from '../view-model/ports.js';
import { invalid, unclear } from './invalid.js';
import { addressOf, type Reply } from './replies.js';

/** Frameworks redirect like this to add or drop a final slash, and keep the method. */
function differsInSlash(asked: string, { url }: Response): boolean {
  const [from, to] = [new URL(asked, url).pathname, new URL(url).pathname];
  return `${from}/` === to || from === `${to}/`;
}

/**
 * A 301 or 302 turns a POST into a GET, and a 303 does so with any method. `fetch` does not say
 * which redirect it followed, so unless the reply shows the save, a load has to.
 */
export function afterRedirect(
  { url, method, upload }: { url: string; method: string; upload: UploadPort },
  response: Response,
  reply: Reply,
): Reply {
  const isPost = method === 'POST';
  const sent = upload.terms?.isEncoded ? upload.value : upload.changes;
  if (shows(reply.value, sent) || (!isPost && differsInSlash(url, response))) return reply;
  if (reply.isReceipt) return isPost ? { ...reply, isUnclear: true } : reply;
  throw unclear(
    invalid(
      `The save was redirected to ${addressOf(response)} and has not arrived. Use the final URL, or redirect with 307 or 308`,
    ),
  );
}
