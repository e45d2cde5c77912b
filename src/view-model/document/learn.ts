// How what a message says becomes confirmed.
import { same } from '../../shared/json.js';
import type { Rules } from '../rules.js';
import { withTables, type Batch, type Confirmed, type Document } from './document.js';
import { dropped, type Message } from './read.js';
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
function judge(
  known: Confirmed,
  key: string,
  { asked, sent }: Source,
  revision: number | undefined,
): Verdict {
  if (revision !== undefined && known.exact) return { wins: true };
  // A push that repeats the last revision is older than the unnumbered reply that followed it.
  if (asked === undefined) return { wins: revision === undefined || revision !== known.revision };
  if (known.heard < asked) return { wins: true };
  // From here on, the known value arrived while this request was under way.
  if (!sent) return { wins: false, isGuess: known.asked < asked };
  // A numbered one may be of this very save, and then the push that repeats it would be passed over.
  return sent.has(key)
    ? { wins: true, isGuess: known.asked > asked || known.exact }
    : { wins: false, isGuess: true };
}

/** Notes that a load or a reply has carried these fields. */
export function carry(fields: Message): Message {
  fields.forEach(({ value, given }, key) => fields.set(key, { value, given, carried: true }));
  return fields;
}

/** A load is the whole document, so it also tells of the carried fields that it leaves out. */
export function asWhole({ confirmed }: Document, fields: Message, rules: Rules): Message {
  carry(fields);
  // A codec's `decode` gives a patch, whose gaps say nothing.
  if (rules.codec) return fields;
  confirmed.forEach(({ carried }, key) => {
    if (carried && !fields.has(key)) fields.set(key, dropped(key, rules));
  });
  return fields;
}

/** The fields that a load or a reply has carried, and that the server still had when last heard. */
export function carriedKeys(confirmed: Document['confirmed']): string[] {
  const keys: string[] = [];
  confirmed.forEach(({ carried, given }, key) => carried && given !== undefined && keys.push(key));
  return keys;
}

export const isWhole = ({ confirmed }: Document, fields: Message): boolean =>
  carriedKeys(confirmed).every((key) => fields.has(key));

/** What came of a message. */
export interface Learned {
  document: Document;
  /** Some field was decided by a guess, which a load should check. */
  isGuess: boolean;
  /** It gave some field another value. */
  isNews: boolean;
  /** Some field keeps what another message said while this one was on its way. */
  isMixed: boolean;
}

/**
 * The only way into `confirmed`. It never touches `unsaved`, and only `unsaved` is uploaded: that
 * is why nothing echoes. Fields are ordered one by one, because an old patch can still be the
 * latest word on a field that the newer ones leave out.
 */
export function learn(document: Document, fields: Message, source: Source, rules: Rules): Learned {
  const { origin, heard, asked } = source;
  const learned = { document, isGuess: false, isNews: false, isMixed: false };
  const changes: Change<Confirmed>[] = [];

  const { confirmed } = document;
  const { nesting } = rules.shape;
  nesting?.addEntries(fields, (key) => confirmed.get(key));
  fields.forEach((news, key) => {
    const known = confirmed.get(key) ?? nesting?.inherit(key, confirmed);
    const { revision = source.revision } = news;
    const agrees =
      known &&
      same(known.value, news.value) &&
      (known.given === undefined) === (news.given === undefined);
    const isOld = (revision ?? Infinity) < (known?.revision ?? -Infinity);
    if (known && (isOld || !agrees)) {
      const verdict: Verdict = isOld ? { wins: false } : judge(known, key, source, revision);
      if (verdict.isGuess) learned.isGuess = true;
      if (!verdict.wins) {
        if (!agrees && known.heard > (asked ?? 0)) learned.isMixed = true;
        // Its value is out of date, but it still shows that the server's document has this field.
        if (news.carried && !known.carried) changes.push([key, { ...known, carried: true }]);
        return;
      }
    }
    if (!agrees) learned.isNews = true;
    const value = agrees ? known.value : news.value;
    changes.push([
      key,
      {
        value,
        given: news.given === news.value ? value : news.given,
        carried: news.carried === true || known?.carried,
        origin,
        asked: Math.max(asked ?? heard, agrees ? known.asked : 0),
        heard,
        revision: revision ?? known?.revision,
        exact: revision !== undefined,
      },
    ]);
  });
  learned.document = withTables(document, confirmed.with(changes), document.unsaved);
  return learned;
}
