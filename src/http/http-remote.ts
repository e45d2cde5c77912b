import { exchanges } from '../outcome/exchange.js';
import type { Fields } from '../shared/json.js';
import type { RemotePort, UploadPort } from '../view-model/ports.js';
import type { Remote } from '../view-model/types.js';
import { trackEtags, type Basis, type Answered } from './etags.js';
import { load, type Answer } from './load.js';
import { checkOptions, type HttpRemoteOptions, type Options } from './options.js';
import { pushes } from './pushes.js';
import { save } from './save.js';

/**
 * TypeScript types an inline call before it has read the `initial` and `codec` beside it. So a
 * remote whose document is not named fits every view-model, and leaves the inference to those two.
 */
type RemoteFor<V, W> = string extends keyof V ? Remote<unknown, never> : Remote<V, W>;

/** Notes an answer's ETag, unless the view-model has stopped listening and will not see its value. */
const noting =
  (answered: Answered, signal: AbortSignal | undefined) =>
  (answer: Answer): unknown => {
    if (!signal?.aborted) answered(answer);
    const exchange = signal && exchanges.get(signal);
    if (exchange) exchange.answer = answer;
    return answer.value;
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
  const isPut = options.method?.toUpperCase() === 'PUT';
  const remote: RemotePort<Basis> = {
    load: ({ signal }) => load(address, signal, options).then(noting(etags.loading(), signal)),
    save: (upload: UploadPort<Basis>) =>
      save(address, upload, etags, options).then(noting(etags.saving(), upload.signal)),
    sends: isPut ? 'document' : options.format ? 'leaves' : 'fields',
    writesJson: !options.body,
    basis: etags.basis,
    isGuarded() {
      // A PATCH may carry If-Match too, but many servers check it only on a PUT. And an app that
      // has spread this remote and put in a `save` of its own may not send the header at all.
      return isPut && this.save === remote.save && etags.basis().etag !== undefined;
    },
    ...pushes(etags, options),
  };
  return remote;
}
