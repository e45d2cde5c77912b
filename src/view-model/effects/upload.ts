import { sharedGetter } from '../../shared/getter.js';
import { copy, type Fields } from '../../shared/json.js';
import { asGiven } from '../document/document.js';
import type { Change, UploadPort, UploadTerms } from '../ports.js';
import type { Rules } from '../rules.js';
import { isPart, sentDocument, sentUnits, type Flight } from '../saving/flight.js';

// Most remotes read only one of `changes` and `value`, and few read `signal`, so the two costly
// ones are made on demand.
const withValue = /* @__PURE__ */ sharedGetter('value');
const withSignal = /* @__PURE__ */ sharedGetter('signal');

export const changesOf = (flight: Flight, rules: Rules): Fields =>
  rules.shape.join(
    sentUnits(flight, rules),
    rules.sends === 'leaves' ? [asGiven(flight.base)] : undefined,
  );

class Terms implements UploadTerms {
  readonly isEncoded: boolean;

  constructor(
    private readonly flight: Flight,
    private readonly rules: Rules,
    readonly basis: unknown,
  ) {
    this.isEncoded = !!rules.codec;
  }

  get isOverlaid(): boolean {
    return [...this.flight.edits.keys()].some((key) => isPart(key, this.rules));
  }

  changes(): Change[] {
    const { flight, rules } = this;
    return sentUnits(flight, rules).map(([key, value]) => ({
      path: rules.shape.pathOf(key),
      value,
    }));
  }

  known(): Fields {
    return copy(this.rules.shape.known(asGiven(this.flight.base))) as Fields;
  }
}

/** What `remote.save` is given. */
export function createUpload(
  flight: Flight,
  changes: Fields,
  basis: unknown,
  controller: AbortController,
  rules: Rules,
): UploadPort {
  let value: unknown;
  const read = (): unknown =>
    (value ??= copy(rules.codec ? flight.wire : sentDocument(flight, rules)));
  const upload = withSignal(withValue({ changes, id: flight.id }, read), () => controller.signal);
  const terms: UploadPort['terms'] = new Terms(flight, rules, basis);
  return Object.defineProperty(upload, 'terms', { value: terms });
}
