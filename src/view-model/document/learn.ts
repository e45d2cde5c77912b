// How what a message says becomes confirmed.
import { same } from '../../shared/json.js';
import type { Rules } from '../rules.js';
import { withTables, type Batch, type Confirmed, type Document, type Heard } from './document.js';
import type { Message } from './read.js';
import type { Change } from './table.js';

export interface Source {
  readonly origin: Confirmed['origin'];
  /** The tick at which it arrived. */
  readonly heard: number;
  /** The tick at which its request left. A push has none. */
  readonly asked?: number | undefined;
  readonly revision?: number | undefined;
  /** For the reply to a save: what was sent. */
  readonly sent?: Batch | undefined;
}

/** `isGuess`: neither is known to be the newer, and no push is on its way that would tell. */
interface Verdict {
  readonly wins: boolean;
  readonly isGuess?: boolean;
}

/** Decides between what is known of a field and a message that says otherwise. */
function judge(known: Confirmed, key: string, { asked, revision, sent }: Source): Verdict {
  if (revision !== undefined && known.exact) return { wins: true };
  // A push that repeats the last revision is older than the unnumbered reply that followed it.
  if (asked === undefined) return { wins: revision === undefined || revision !== known.revision };
  if (known.heard < asked) return { wins: true };
  // From here on, the known value arrived while this request was under way.
  if (!sent) return { wins: false, isGuess: known.asked < asked };
  return sent.has(key)
    ? { wins: true, isGuess: known.asked > asked }
    : { wins: false, isGuess: true };
}

/** A field that the server no longer has. */
export const dropped = (key: string, { shape }: Rules): Heard => ({
  value: shape.valueAt(key, []),
  given: undefined,
});

/** Notes that a load or a reply has carried these fields. */
export function carry(fields: Message): Message {
  fields.forEach(({ value, given }, key) => fields.set(key, { value, given, carried: true }));
  return fields;
}

/** A load is the whole document, so it also tells of the carried fields that it leaves out. */
export function asWhole({ confirmed }: Document, fields: Message, rules: Rules): Message {
  carry(fields);
  confirmed.forEach(({ carried }, key) => {
    if (carried && !fields.has(key)) fields.set(key, dropped(key, rules));
  });
  return fields;
}

/**
 * The only way into `confirmed`. It never touches `unsaved`, and only `unsaved` is uploaded: that
 * is why nothing echoes. Fields are ordered one by one, because an old patch can still be the
 * latest word on a field that the newer ones leave out.
 *
 * @returns The document, and whether some field was decided by a guess, which a load should check.
 */
export function learn(
  document: Document,
  fields: Message,
  source: Source,
  rules: Rules,
): [Document, isGuess: boolean] {
  const { origin, revision, heard } = source;
  const changes: Change<Confirmed>[] = [];
  let isGuess = false;
  const { confirmed } = document;
  const { nesting } = rules.shape;
  nesting?.addEntries(fields, (key) => confirmed.get(key));
  fields.forEach((news, key) => {
    const known = confirmed.get(key) ?? nesting?.inherit(key, confirmed);
    const agrees =
      known &&
      same(known.value, news.value) &&
      (known.given === undefined) === (news.given === undefined);
    const isOld = (revision ?? Infinity) < (known?.revision ?? -Infinity);
    if (known && (isOld || !agrees)) {
      const verdict: Verdict = isOld ? { wins: false } : judge(known, key, source);
      if (verdict.isGuess) isGuess = true;
      if (!verdict.wins) {
        // Its value is out of date, but it still shows that the server's document has this field.
        if (news.carried && !known.carried) changes.push([key, { ...known, carried: true }]);
        return;
      }
    }
    const value = agrees ? known.value : news.value;
    changes.push([
      key,
      {
        value,
        given: news.given === news.value ? value : news.given,
        carried: news.carried === true || known?.carried,
        origin,
        asked: Math.max(source.asked ?? heard, agrees ? known.asked : 0),
        heard,
        revision: revision ?? known?.revision,
        exact: revision !== undefined,
      },
    ]);
  });
  return [withTables(document, confirmed.with(changes), document.unsaved), isGuess];
}
