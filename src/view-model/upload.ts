import { sharedGetter } from '../shared/getter.js';
import type { Fields } from '../shared/json.js';
import { sentDocument } from './reduce/read.js';
import type { Flight, Rules } from './reduce/state.js';
import type { Upload } from './types.js';

interface Source {
  readonly flight: Flight;
  readonly rules: Rules;
  readonly controller: AbortController;
}

// Most remotes read only one of `changes` and `value`, and few read `signal`, so the two costly
// ones are made on demand.
const withValue = /* @__PURE__ */ sharedGetter('value');
const withSignal = /* @__PURE__ */ sharedGetter('signal');

/** What `remote.save` is given. `basis` is what the remote's own `basis()` said, if it has one. */
export function createUpload(
  changes: Fields,
  { flight, rules, controller }: Source,
  basis: unknown,
): Upload<Fields, unknown> {
  let document: Fields | undefined;
  const value = (): unknown =>
    rules.codec ? flight.wire : (document ??= sentDocument(flight, rules));
  const upload = withSignal(withValue({ changes, id: flight.id }, value), () => controller.signal);
  // Private to this package: `httpRemote` picks its method and its If-Match by these.
  if (rules.codec) Object.defineProperty(upload, 'encoded', { value: true });
  if (basis !== undefined) Object.defineProperty(upload, 'basis', { value: basis });
  return upload;
}
