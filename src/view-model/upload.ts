import type { Fields } from '../shared/json.js';
import { sentDocument } from './reduce/read.js';
import type { Flight, Rules } from './reduce/state.js';
import type { Upload } from './types.js';

interface Source {
  readonly flight: Flight;
  readonly rules: Rules;
  readonly controller: AbortController;
  document?: Fields;
}

const SOURCE = Symbol();

// Most remotes read only one of `changes` and `value`, and few read `signal`, so the two costly
// ones are made on demand. The getters are shared: a literal's own would be garbage on every save.
const VALUE = {
  enumerable: true,
  get(this: { [SOURCE]: Source }): unknown {
    const source = this[SOURCE];
    const { flight, rules } = source;
    return rules.codec ? flight.wire : (source.document ??= sentDocument(flight, rules));
  },
};

const SIGNAL = {
  enumerable: true,
  get(this: { [SOURCE]: Source }): AbortSignal {
    return this[SOURCE].controller.signal;
  },
};

/** What `remote.save` is given. `basis` is what the remote's own `basis()` said, if it has one. */
export function createUpload(
  changes: Fields,
  source: Source,
  basis: unknown,
): Upload<Fields, unknown> {
  const upload = { changes, id: source.flight.id };
  Object.defineProperty(upload, SOURCE, { value: source });
  Object.defineProperty(upload, 'value', VALUE);
  Object.defineProperty(upload, 'signal', SIGNAL);
  // Private to this package: `httpRemote` picks its method and its If-Match by these.
  if (source.rules.codec) Object.defineProperty(upload, 'encoded', { value: true });
  if (basis !== undefined) Object.defineProperty(upload, 'basis', { value: basis });
  return upload as Upload<Fields, unknown>;
}
