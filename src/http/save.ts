import { exchanges } from '../outcome/exchange.js';
import type { Success, Version } from '../outcome/types.js';
import { isPromiseLike } from '../shared/promise-like.js';
import type { UploadPort } from '../view-model/ports.js';
import type { Endpoint } from './endpoint.js';
import { changesOf, sendPatch } from './formats/patch.js';
import { peek } from './load.js';
import { afterRedirect } from './redirects.js';
import { refusal } from './refusal.js';
import { readSaved } from './replies.js';
import { ACCEPT, headersFor, isCrossOrigin, request } from './request.js';
import { bodyOf, jsonBody, withKeepalive, type Body } from './upload-body.js';

/** The headers that keep a save from overwriting a change which this client has not seen. */
const conditionsFor = (url: string, version: Version): Record<string, string | undefined> =>
  // Another origin would have to allow the header, and nothing shows that it does.
  version === null && !isCrossOrigin(url)
    ? { 'if-none-match': '*' }
    : { 'if-match': version ?? undefined };

/** Everything up to `fetch` happens at once where it can, because the page may be closing. */
export async function save(endpoint: Endpoint, upload: UploadPort): Promise<Success> {
  const { url, options, tags, numbers, isSure } = endpoint;
  const { terms, signal } = upload;
  const { format } = options;
  const method = options.method?.toUpperCase() ?? (terms?.isEncoded && !format ? 'PUT' : 'PATCH');
  const { basis, isOverlaid } = terms ?? exchanges.get(signal)?.terms ?? {};
  // Only a save that also writes values which the user did not touch can overwrite unseen.
  const version = method === 'PUT' || isOverlaid ? tags.toSend(basis) : undefined;
  endpoint.isSure = false;
  const pending = headersFor(options, upload);
  const headers = isPromiseLike(pending) ? await pending : pending;

  async function send({ content, type }: Body): Promise<Success> {
    const body = typeof content === 'string' ? numbers.restore(content) : content;
    const defaults = { accept: ACCEPT, 'content-type': type, ...conditionsFor(url, version) };
    const response = await withKeepalive(body, (keepalive) =>
      request(url, { method, headers, body, signal, keepalive }, defaults, options),
    );
    if (!response.ok) {
      const error = await refusal(response, upload);
      throw version ? tags.refused(version, error) : error;
    }

    let reply = await readSaved(response, endpoint);
    if (response.redirected) reply = afterRedirect({ url, method, upload }, response, reply);
    endpoint.isSure = true;
    // A 202 is about the job that will do the saving, in its body and its ETag alike.
    const etag = response.status === 202 ? null : response.headers.get('etag');
    return { value: reply.value, isUnclear: reply.isUnclear, version: tags.saved(etag) };
  }

  if (!format || options.body) return send(bodyOf(upload, method === 'PUT', headers, options));
  return sendPatch(
    format,
    terms?.isEncoded ? [{ path: [], value: upload.value }] : changesOf(upload),
    {
      known: isSure && !terms?.isEncoded ? terms?.known() : undefined,
      look: () => peek(endpoint, signal),
      send: (patch) => send(jsonBody(patch, upload, options)),
    },
  );
}
