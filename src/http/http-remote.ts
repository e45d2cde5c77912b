import type { Fields } from '../shared/json.js';
import { isPromiseLike } from '../shared/promise-like.js';
import type { UploadPort } from '../view-model/ports.js';
import type { Remote } from '../view-model/types.js';
import { trackEtags, type Answered, type Basis } from './etags.js';
import { checkOptions, type HttpRemoteOptions, type Options } from './options.js';
import { pushes } from './pushes.js';
import { discard } from './read-chunks.js';
import { refusal } from './refusal.js';
import { readLoaded, readSaved } from './replies.js';
import { headersFor, request } from './request.js';
import { bodyOf, withKeepalive } from './upload-body.js';

type OwnUpload = UploadPort<Basis>;

/**
 * TypeScript types an inline call before it has read the `initial` and `codec` beside it. So a
 * remote whose document is not named fits every view-model, and leaves the inference to those two.
 */
type RemoteFor<V, W> = string extends keyof V ? Remote<unknown, never> : Remote<V, W>;

interface Answer {
  readonly value: unknown;
  readonly etag: string | null;
}

const accept = 'application/json, */*;q=0.1';

async function load(url: string, signal: AbortSignal, options: Options): Promise<Answer> {
  const headers = await headersFor(options);
  const response = await request(url, { method: 'GET', headers, signal }, { accept }, options);
  if (response.status === 404) {
    discard(response.body);
    return { value: undefined, etag: null };
  }
  if (!response.ok) throw await refusal(response);
  return { value: await readLoaded(response, options), etag: response.headers.get('etag') };
}

async function save(
  url: string,
  upload: OwnUpload,
  basis: Basis,
  options: Options,
): Promise<Answer> {
  const method = options.method?.toUpperCase() ?? (upload.terms?.isEncoded ? 'PUT' : 'PATCH');
  const isPut = method === 'PUT';
  if (isPut && basis.outdated) {
    // The view-model answers as it would the server's own 412: it loads, and sends again.
    throw Object.assign(new Error('The document has changed since it was read'), { status: 412 });
  }
  const pending = headersFor(options, upload);
  const headers = isPromiseLike(pending) ? await pending : pending;
  const body = bodyOf(upload, isPut || !!upload.terms?.isEncoded, headers, options);
  const defaults = {
    accept,
    'content-type': body.type,
    'if-match': isPut ? basis.etag : undefined,
  };

  return withKeepalive(body, async (keepalive) => {
    const init = { method, headers, body: body.content, signal: upload.signal, keepalive };
    const response = await request(url, init, defaults, options);
    if (!response.ok)
      throw await refusal(
        response,
        Object.keys(upload.changes).map((key) => [key]),
      );
    return { value: await readSaved(response, options), etag: response.headers.get('etag') };
  });
}

/** Notes an answer's ETag, unless the view-model has stopped listening and will not see its value. */
const noting =
  (answered: Answered, signal: AbortSignal | undefined) =>
  ({ value, etag }: Answer): unknown => {
    if (!signal?.aborted) answered(etag, value);
    return value;
  };

/**
 * A remote for one JSON document at `url`: GET loads it, PATCH saves the changed fields, and with
 * a codec PUT saves the derived value. It follows the document's ETag, so give each view-model its
 * own. Nothing is requested before the view-model starts.
 *
 * @throws TypeError if `url` or an option is not of the documented form.
 */
export function httpRemote<V = Fields, W = Partial<V>, Reply = Fields>(
  url: string | URL,
  options?: HttpRemoteOptions<V, W, Reply>,
): RemoteFor<V, W>;
export function httpRemote(url: string | URL, options: Options = {}): unknown {
  checkOptions(url, options);
  const address = String(url);
  const etags = trackEtags();
  return {
    load: ({ signal }: { signal: AbortSignal }) =>
      load(address, signal, options).then(noting(etags.loading(), signal)),
    save: (upload: OwnUpload) =>
      save(address, upload, upload.terms?.basis ?? etags.basis(), options).then(
        noting(etags.saving(), upload.signal),
      ),
    basis: etags.basis,
    sends: options.method?.toUpperCase() === 'PUT' ? 'document' : 'fields',
    writesJson: !options.body,
    ...pushes(etags, options),
  };
}
