import type { Exchange } from '../../outcome/exchange.js';
import { getter } from '../../shared/getter.js';
import { copy, type Fields } from '../../shared/json.js';
import { some } from '../../shared/lists.js';
import { asGiven } from '../document/document.js';
import type { Change, UploadPort, UploadTerms } from '../ports/remote.js';
import type { Rules } from '../rules.js';
import { isPart, sentDocument, sentUnits, type Flight } from '../saving/flight.js';

export const changesOf = (flight: Flight, rules: Rules): Fields =>
  rules.shape.join(
    sentUnits(flight, rules),
    rules.sends === 'leaves' ? [asGiven(flight.base)] : undefined,
  );

class Terms implements UploadTerms {
  private whole: unknown;

  constructor(
    private readonly flight: Flight,
    private readonly rules: Rules,
    readonly basis: UploadTerms['basis'],
    readonly exchange: Exchange,
  ) {}

  get value(): unknown {
    const { flight, rules } = this;
    return (this.whole ??= copy(rules.codec ? flight.wire : sentDocument(flight, rules)));
  }

  get isEncoded(): boolean {
    return !!this.rules.codec;
  }

  get isOverlaid(): boolean {
    return some(this.flight.edits.keys(), (key) => isPart(key, this.rules));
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

// Most remotes read only one of `changes` and `value`, and few read `signal`, so the two costly
// ones are made on demand.
const VALUE = /* @__PURE__ */ getter(({ terms }: { terms: Terms }) => terms.value);
const SIGNAL = /* @__PURE__ */ getter(({ terms }: { terms: Terms }) => terms.exchange.signal);

/** What `remote.save` is given. */
export function createUpload(
  flight: Flight,
  changes: Fields,
  basis: UploadTerms['basis'],
  exchange: Exchange,
  rules: Rules,
): UploadPort {
  const upload = { changes, id: flight.id };
  exchange.terms = new Terms(flight, rules, basis, exchange);
  Object.defineProperty(upload, 'terms', { value: exchange.terms });
  Object.defineProperty(upload, 'value', VALUE);
  return Object.defineProperty(upload, 'signal', SIGNAL) as UploadPort;
}
