// How a message becomes fields. Nothing here changes the document.
import { admit, isScalar } from '../../shared/admit.js';
import { copy, entriesOf, isRecord, own, same, type Fields } from '../../shared/json.js';
import { place } from '../../shared/steps.js';
import type { Entry } from '../ports.js';
import { nameOf, namesOf, type Rules } from '../rules.js';
import { messageOf, syncError, type SyncError } from '../sync-error.js';
import { asGiven, mapLayer, type Batch, type Document, type Heard } from './document.js';
import { concerns, runSchema, toIssue } from './issues.js';

export type Message = Map<string, Heard>;

/** `faulty` has the keys of the fields that the error is about. */
export type Reading =
  | { readonly fields: Message; readonly error?: undefined }
  | { readonly error: SyncError; readonly faulty: readonly string[] };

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
function attempt(read: () => Reading, rules: Rules): Reading {
  try {
    return read();
  } catch (cause) {
    return invalid(messageOf(cause), cause, rules);
  }
}

/**
 * A dictionary or set in a message is complete, so it also tells of each entry that has a fact of
 * its own, if only by leaving it out. This adds those entries.
 */
export function addEntries(
  fields: Message,
  hasFact: (key: string) => unknown,
  rules: Rules,
): Message {
  const { shape } = rules;
  if (!shape.isNested) return fields;
  for (const key of [...fields.keys()].flatMap((key) => shape.below(key).filter(hasFact))) {
    if (fields.has(key)) continue;
    const [value, given] = [fields, asGiven(fields)].map((layer) => shape.valueAt(key, [layer]));
    fields.set(key, { value, given });
  }
  return fields;
}

/** Databases and form posts spell booleans in several ways. */
function readBooleans(entries: readonly Entry[], cause: unknown, rules: Rules): Reading {
  const fields: Message = new Map();
  const faulty: string[] = [];
  for (const [key, given] of entries) {
    let value = given;
    const fallback = typeof given === 'boolean' ? undefined : rules.shape.valueAt(key, []);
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
export const readEntries = (
  { confirmed }: Document,
  entries: readonly Entry[],
  cause: unknown,
  rules: Rules,
): Reading =>
  attempt(() => {
    const { schema, shape } = rules;
    if (!schema) return readBooleans(entries, cause, rules);

    // The schema is shown what the server said, never its own earlier output.
    const fields: Message = new Map(entries.map(([key, given]) => [key, { value: given, given }]));
    const before = mapLayer(confirmed, ({ value, given = value }) => given);
    const after = addEntries(new Map(fields), (key) => confirmed.get(key), rules);
    const values = shape.document([before, after]);
    let result = runSchema(schema, values);
    if (result.issues) {
      // An issue elsewhere, as with a default that the schema dislikes, is not this message's fault.
      const issues = result.issues.map(toIssue);
      const faulty = new Set<string>();
      const complaints = issues.flatMap((issue) => {
        if (!issue.path.length) return `document: ${issue.message}`;
        const keys = [...fields.keys()].filter((key) => concerns(issue, key, rules));
        for (const key of keys) faulty.add(key);
        return keys.slice(0, 1).map((key) => `${nameOf(key, rules)}: ${issue.message}`);
      });
      if (complaints.length)
        return invalid(complaints.join('; '), result.issues, rules, [...faulty]);

      // A schema gives no output while it has an issue. It may be content without those values.
      const rest = issues.reduce((left, { path }) => place(left, path, undefined), copy(values));
      result = runSchema(schema, rest as Fields);
      if (result.issues) {
        const reading = readBooleans(entries, cause, rules);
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

function readPatch(document: Document, patch: unknown, rules: Rules): Reading {
  if (!isRecord(patch)) return invalid('it is not an object', patch, rules);
  const { shape } = rules;
  let fault: Reading | undefined;
  const misfit = (key: string, why: string): void => {
    fault ??= invalid(`${nameOf(key, rules)} ${why}`, patch, rules, [key]);
  };
  const entries = shape.splitMessage(patch, misfit);
  for (const entry of entries) {
    if (isScalar(entry[1])) continue;
    try {
      entry[1] = admit(entry[1], { depth: shape.pathOf(entry[0]).length });
    } catch (cause) {
      misfit(entry[0], messageOf(cause));
    }
  }
  return fault ?? readEntries(document, entries, patch, rules);
}

/** Every field of the document that `edits` would make of `base`. */
export function wholeDocument(base: Encoded['base'], edits: Batch, { shape }: Rules): Message {
  const given = shape.document([asGiven(base), edits]);
  const entries = entriesOf(shape.document([base, edits]));
  return new Map(entries.map(([key, value]) => [key, { value, given: own(given, key) }]));
}

/**
 * Reads what the server said, through the codec if there is one.
 *
 * @param sent The upload that this may be the outcome of.
 * @param isReply It is the reply to that upload.
 */
export const readWire = (
  document: Document,
  wire: unknown,
  sent: Encoded | undefined,
  isReply: boolean,
  rules: Rules,
): Reading =>
  attempt(() => {
    const { codec, shape } = rules;
    if (!codec) return readPatch(document, wire, rules);
    // Decoding may lose detail, so a value that we can account for keeps the fields behind it.
    if (sent && same(wire, sent.wire))
      return { fields: wholeDocument(sent.base, sent.edits, rules) };
    const edits = sent && isReply ? sent.edits : new Map();
    const current = shape.document([asGiven(document.confirmed), edits]);
    return same(wire, codec.encode(current))
      ? { fields: wholeDocument(document.confirmed, edits, rules) }
      : readPatch(document, codec.decode(wire, current), rules);
  }, rules);

export function readRevision(wire: unknown, rules: Rules): number | undefined {
  try {
    const revision = rules.revision?.(wire);
    return Number.isFinite(revision) ? (revision as number) : undefined;
  } catch {
    // The app's function is written for documents, and a reply may be empty.
    return undefined;
  }
}
