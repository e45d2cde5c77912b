import { same } from '../../shared/json.js';
import { loadSoon } from './loads.js';
import { update, type Edits, type Fact, type Rules, type State } from './state.js';
import { withChanges } from './table.js';

export interface Source {
  readonly origin: Fact['origin'];
  /** When the request left. A push has none. */
  readonly asked?: number;
  readonly revision?: number | undefined;
  /** For the reply to a save: what was sent. */
  readonly sent?: Edits;
}

/** `unsure`: neither is known to be the newer, and no push is owed that would tell. */
interface Verdict {
  readonly wins: boolean;
  readonly unsure?: boolean;
}

/** Decides between what is known of a field and a message that says otherwise. */
function judge(known: Fact, key: string, { asked, revision, sent }: Source): Verdict {
  if (revision !== undefined && known.exact) return { wins: true };
  // A push that repeats the last revision predates the unnumbered reply that followed it.
  if (asked === undefined) return { wins: revision === undefined || revision !== known.revision };
  if (known.heard < asked) return { wins: true };
  // The two crossed on the network.
  if (!sent) return { wins: false, unsure: known.asked < asked };
  return sent.has(key)
    ? { wins: true, unsure: known.asked > asked }
    : { wins: false, unsure: true };
}

/**
 * The only way into `confirmed`. It never touches `unsaved`, and only `unsaved` is uploaded: that
 * is why nothing echoes. Fields are ordered one by one, because an old patch can still be the
 * latest word on a field that the newer ones leave out.
 */
export function learn(
  state: State,
  fields: Iterable<readonly [string, unknown]>,
  source: Source,
  rules: Rules,
): State {
  const { origin, revision } = source;
  const heard = state.clock + 1;
  const facts: [string, Fact][] = [];
  let unsure = false;
  for (const [key, value] of fields) {
    const known = state.confirmed.get(key);
    if ((revision ?? Infinity) < (known?.revision ?? -Infinity)) continue;
    const agrees = known && same(known.value, value);
    if (known && !agrees) {
      const verdict = judge(known, key, source);
      if (verdict.unsure) unsure = true;
      if (!verdict.wins) continue;
    }
    const fact = {
      value: agrees ? known.value : value,
      origin,
      asked: Math.max(source.asked ?? heard, agrees ? known.asked : 0),
      heard,
      revision: revision ?? known?.revision,
      exact: revision !== undefined,
    };
    facts.push([key, fact]);
  }
  const learned = update(state, { clock: heard, confirmed: withChanges(state.confirmed, facts) });
  return unsure ? loadSoon(learned, rules) : learned;
}
