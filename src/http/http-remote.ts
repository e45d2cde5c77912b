import { exchanges } from '../outcome/exchange.js';
import type { Success } from '../outcome/types.js';
import type { Fields } from '../shared/json.js';
import type { RemotePort, UploadPort } from '../view-model/ports.js';
import type { Remote } from '../view-model/types.js';
import { load } from './load.js';
import { longNumbers } from './long-numbers.js';
import { checkOptions, type HttpRemoteOptions, type Options } from './options.js';
import { pushes } from './pushes.js';
import { save } from './save.js';
import { learnTags } from './tags.js';

/**
 * TypeScript types an inline call before it has read the `initial` and `codec` beside it. So a
 * remote whose document is not named fits every view-model, and leaves the inference to those two.
 */
type RemoteFor<V, W> = string extends keyof V ? Remote<unknown, never> : Remote<V, W>;

/** Tells the view-model all about an answer, and gives the caller, who may be the app, its value. */
function deliver(answer: Success, signal: AbortSignal): unknown {
  const exchange = exchanges.get(signal);
  // If the app has joined the answers of several requests, no one version vouches for the result.
  if (exchange) exchange.answer = exchange.answer ? { ...answer, version: undefined } : answer;
  return answer.value;
}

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
  const tags = learnTags();
  const endpoint = { url: String(url), options, tags, numbers: longNumbers(), isSure: false };
  const isPut = options.method?.toUpperCase() === 'PUT';
  const remote: RemotePort = {
    load: async ({ signal }) => deliver(await load(endpoint, signal), signal),
    save: async (upload: UploadPort) => deliver(await save(endpoint, upload), upload.signal),
    sends: isPut ? 'document' : options.format ? 'leaves' : 'fields',
    optionNames: Object.keys(options),
    writesJson: !options.body,
    basis: tags.ofPush,
    isGuarded() {
      // A PATCH may carry If-Match too, but many servers check it only on a PUT. And an app that
      // has spread this remote and put in a `save` of its own may not send the header at all.
      return isPut && this.save === remote.save && tags.areChecked();
    },
    ...pushes(endpoint),
  };
  return remote;
}
