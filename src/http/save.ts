import { isPromiseLike } from '../shared/promise-like.js';
import type { UploadPort } from '../view-model/ports.js';
import type { Basis, Etags } from './etags.js';
import { changesOf, sendPatch } from './formats/patch.js';
import { peek, type Answer } from './load.js';
import type { Options } from './options.js';
import { checkRedirected } from './redirects.js';
import { refusal } from './refusal.js';
import { readSaved } from './replies.js';
import { ACCEPT, headersFor, isCrossOrigin, request } from './request.js';
import { bodyOf, jsonBody, withKeepalive, type Body } from './upload-body.js';

type Conditions = Record<string, string | undefined>;

/** The view-model answers this as it would the server's own 412: it loads, and sends again. */
const outdated = (): Error =>
  Object.assign(new Error('The document has changed since it was read'), { status: 412 });

/** What servers answer to an If-Match that is old (409 is CouchDB's), or that they cannot read. */
const OLD_TAG = [409, 412];
const UNREADABLE_TAG = [400, 422];

/** The headers that keep a save from overwriting a change which this client has not seen. */
function conditionsFor(url: string, method: string, upload: UploadPort, basis: Basis): Conditions {
  if (method !== 'PUT' && !upload.terms?.isOverlaid) return {};
  if (basis.outdated) throw outdated();
  // Another origin would have to allow the header, and nothing shows that it does.
  const mustBeNew = basis.isAbsent && method === 'PUT' && !isCrossOrigin(url);
  return mustBeNew ? { 'if-none-match': '*' } : { 'if-match': basis.etag };
}

/** Everything up to `fetch` happens at once where it can, because the page may be closing. */
export async function save(
  url: string,
  upload: UploadPort<Basis>,
  etags: Etags,
  options: Options,
): Promise<Answer> {
  const { terms, signal } = upload;
  const { format } = options;
  const method = options.method?.toUpperCase() ?? (terms?.isEncoded && !format ? 'PUT' : 'PATCH');
  const basis = terms?.basis ?? etags.basis();
  const conditions = conditionsFor(url, method, upload, basis);
  const pending = headersFor(options, upload);
  const headers = isPromiseLike(pending) ? await pending : pending;
  const look = (): Promise<Answer> => peek(url, signal, options);

  async function send(body: Body): Promise<Answer> {
    const init = { method, headers, body: body.content, signal };
    const defaults = { accept: ACCEPT, 'content-type': body.type, ...conditions };
    const response = await withKeepalive(body, (keepalive) =>
      request(url, { ...init, keepalive }, defaults, options),
    );
    if (!response.ok) {
      const sent = conditions['if-match'] ? basis : {};
      // The guess may be what was wrong, so the edit gets another try, with the ETag of a load.
      const doubtsGuess = sent.isGuess && UNREADABLE_TAG.includes(response.status);
      if (doubtsGuess || OLD_TAG.includes(response.status)) etags.refused(sent);
      const error = await refusal(response, upload);
      throw doubtsGuess ? outdated() : error;
    }

    const reply = await readSaved(response, options);
    if (response.redirected) await checkRedirected({ url, method, upload, look }, response, reply);
    // A 202 is about the job that will do the saving, in its body and its ETag alike.
    const etag = response.status === 202 ? null : response.headers.get('etag');
    return { value: reply.value, isUnclear: reply.isUnclear, etag };
  }

  if (!format || options.body) return send(bodyOf(upload, method === 'PUT', headers, options));
  return sendPatch(
    format,
    terms?.isEncoded ? [{ path: [], value: upload.value }] : changesOf(upload),
    {
      known: basis.isSure && !terms?.isEncoded ? terms?.known() : undefined,
      look,
      send: (patch) => send(jsonBody(patch, upload, options)),
    },
  );
}
