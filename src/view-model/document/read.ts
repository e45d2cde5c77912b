// How a message becomes fields. Nothing here changes the document.
import { attempt } from '../../outcome/loose.js';
import { MOST_FIELDS, TOO_MANY, admit, isScalar } from '../../shared/admit.js';
import { copy, entriesOf, isRecord, own, same, type Fields } from '../../shared/json.js';
import { place } from '../../shared/steps.js';
import { mapLayer, type Pair } from '../ports/shape.js';
import { namesOf, type Rules } from '../rules.js';
import { messageOf, syncError, type SyncError } from '../sync-error.js';
import { asGiven, type Batch, type Document, type Heard } from './document.js';
import { fieldFinder, runSchema, toIssue } from './issues.js';

export type Message = Map<string, Heard>;

/** `faulty` has the keys of the fields that the error is about. */
export type Reading =
  | { readonly fields: Message; readonly error?: undefined }
  | { readonly error: SyncError; readonly faulty: readonly string[]; readonly fields?: undefined };

/** An upload through a codec: what it was made from, and what came of that. */
export interface Encoded {
  readonly base: Document['confirmed'];
  readonly edits: Batch;
  readonly wire: unknown;
}

const invalid = (why: string, cause: unknown, rules: Rules, faulty: string[] = []): Reading => ({
  error: syncError('invalid', `Invalid message: ${why}`, cause, namesOf(faulty, rules)),
  faulty,
});

/** Contains whatever the app's codec or schema throws. */
function contained(read: () => Reading, rules: Rules): Reading {
  try {
    return read();
  } catch (cause) {
    return invalid(messageOf(cause), cause, rules);
  }
}

/** A number as text, with no more digits than a number holds. */
const DECIMAL = /^-?\d{1,15}(\.\d+)?$/;

/** Databases and form posts spell booleans in several ways, and numbers as text. */
function readSpellings(pairs: readonly Pair[], cause: unknown, rules: Rules): Reading {
  const fields: Message = new Map();
  const faulty: string[] = [];
  for (const [key, given] of pairs) {
    let value = given;
    const fallback = typeof given === 'boolean' ? undefined : rules.shape.valueAt(key, []);
    if (typeof fallback === 'number' && typeof given === 'string' && DECIMAL.test(given))
      value = +given;
    if (typeof fallback === 'boolean') {
      const text = typeof given === 'string' || typeof given === 'number' ? String(given) : '';
      if (given !== null && !/^(0|1|true|false)$/i.test(text)) faulty.push(key);
      value = given === null ? fallback : /^[1t]/i.test(text);
    }
    fields.set(key, { value, given });
  }
  if (!faulty.length) return { fields };
  return invalid(`${namesOf(faulty, rules).join(', ')} must be a boolean`, cause, rules, faulty);
}

/** Checks and converts the values of a message or of the store. `cause` goes into an error. */
export const readPairs = (
  { confirmed }: Document,
  pairs: readonly Pair[],
  cause: unknown,
  rules: Rules,
): Reading =>
  contained(() => {
    const { schema, shape } = rules;
    if (!schema) return readSpellings(pairs, cause, rules);

    // The schema is shown what the server said, never its own earlier output.
    const fields: Message = new Map(pairs.map(([key, given]) => [key, { value: given, given }]));
    const before = mapLayer(confirmed, ({ value, given = value }) => given);
    const after = new Map(fields);
    shape.nesting?.addEntries(after, (key) => confirmed.get(key));
    const values = shape.document([before, after]);
    let result = runSchema(schema, values);
    if (result.issues) {
      // An issue elsewhere, as with a default that the schema dislikes, is not this message's fault.
      const issues = result.issues.map(toIssue);
      const faulty = new Set<string>();
      const fieldsOf = fieldFinder([...fields.keys()], rules);
      const complaints = issues.flatMap((issue) => {
        if (!issue.path.length) return `document: ${issue.message}`;
        const keys = fieldsOf(issue);
        for (const key of keys) faulty.add(key);
        return keys.slice(0, 1).map((key) => `${rules.shape.nameOf(key)}: ${issue.message}`);
      });
      if (complaints.length)
        return invalid(complaints.join('; '), result.issues, rules, [...faulty]);

      // A schema gives no output while it has an issue. It may be content without those values.
      const rest = issues.reduce((left, { path }) => place(left, path, undefined), copy(values));
      result = runSchema(schema, rest as Fields);
      if (result.issues) {
        const reading = readSpellings(pairs, cause, rules);
        return reading.error ? { fields } : reading;
      }
    }

    // Its conversions count, but the fields that it strips are kept.
    for (const [key, value] of shape.splitMessage(Object(result.value) as never, () => undefined)) {
      const heard = fields.get(key);
      if (heard && !same(heard.given, value)) fields.set(key, { value, given: heard.given });
    }
    return { fields };
  }, rules);

/** A field that the server no longer has. */
export const dropped = (key: string, { shape }: Rules): Heard => ({
  value: shape.valueAt(key, []),
  given: undefined,
});

function readPatch(
  document: Document,
  patch: unknown,
  hadValue: (key: string) => unknown,
  rules: Rules,
): Reading {
  if (!isRecord(patch)) return invalid('it is not an object', patch, rules);
  const { shape } = rules;
  let fault: Reading | undefined;
  const onInvalid = (key: string, why: string): void => {
    fault ??= invalid(`${rules.shape.nameOf(key)} ${why}`, patch, rules, [key]);
  };
  const emptied: string[] = [];
  const pairs = shape.splitMessage(patch, onInvalid, (key) => emptied.push(key));
  if (pairs.length > MOST_FIELDS) return invalid(TOO_MANY, patch, rules);
  for (const pair of pairs) {
    if (isScalar(pair[1])) continue;
    try {
      pair[1] = admit(pair[1], { depth: shape.pathOf(pair[0]).length });
    } catch (cause) {
      onInvalid(pair[0], messageOf(cause));
    }
  }
  const reading = fault ?? readPairs(document, pairs, patch, rules);
  if (!reading.error)
    for (const key of emptied.filter(hadValue)) reading.fields.set(key, dropped(key, rules));
  return reading;
}

/** Every field of the document that `edits` would make of `base`. */
export function wholeDocument(base: Encoded['base'], edits: Batch, { shape }: Rules): Message {
  const given = shape.document([asGiven(base), edits]);
  const pairs = entriesOf(shape.document([base, edits]));
  return new Map(pairs.map(([key, value]) => [key, { value, given: own(given, key) }]));
}

/**
 * Reads what the server said, through the codec if there is one.
 *
 * @param sent The upload that this may be the outcome of.
 */
export const readWire = (
  document: Document,
  wire: unknown,
  sent: Encoded | undefined,
  from: 'push' | 'load' | 'reply',
  rules: Rules,
): Reading =>
  contained(() => {
    const { codec, shape } = rules;
    // A push is a patch, in which an empty group says nothing.
    const hadValue = (key: string): unknown =>
      from !== 'push' && (document.confirmed.get(key) ?? sent?.edits.get(key));
    if (!codec) return readPatch(document, wire, hadValue, rules);
    // Decoding may lose detail, so a value that we can account for keeps the fields behind it.
    if (sent && same(wire, sent.wire))
      return { fields: wholeDocument(sent.base, sent.edits, rules) };
    const edits = sent && from === 'reply' ? sent.edits : new Map();
    const current = shape.document([asGiven(document.confirmed), edits]);
    return same(wire, codec.encode(current))
      ? { fields: wholeDocument(document.confirmed, edits, rules) }
      : readPatch(document, codec.decode(wire, current), hadValue, rules);
  }, rules);

export function readRevision(wire: unknown, { revision: read }: Rules): number | undefined {
  // The app's function is written for documents, and a reply may be empty.
  const revision = read && attempt(() => read(wire));
  return Number.isFinite(revision) ? (revision as number) : undefined;
}
