import type { StandardSchemaV1 } from '@standard-schema/spec';
import { entriesOf, isRecord, overlay, own, same, type Fields } from '../../shared/json.js';
import { messageOf, syncError, type SyncError } from '../sync-error.js';
import type { Flight, Rules, State } from './state.js';

/** A message, made into fields. With an error there are none. */
export interface Reading {
  readonly fields: readonly (readonly [string, unknown])[];
  readonly error?: SyncError;
}

const invalid = (why: string, cause: unknown, fields?: string[]): Reading => ({
  fields: [],
  error: syncError('invalid', `Invalid message: ${why}`, cause, fields),
});

/** Contains whatever the app's codec or schema throws. */
function attempt(read: () => Reading): Reading {
  try {
    return read();
  } catch (cause) {
    return invalid(messageOf(cause), cause);
  }
}

/** Databases and form posts spell booleans in several ways. */
function readBooleans(patch: Fields, initial: Fields): Reading {
  const bad: string[] = [];
  const fields = entriesOf(patch).map(([key, value]): [string, unknown] => {
    const fallback = own(initial, key);
    if (typeof fallback !== 'boolean' || typeof value === 'boolean') return [key, value];
    if (value === null) return [key, fallback];
    const text = typeof value === 'string' || typeof value === 'number' ? String(value) : '';
    if (!/^(0|1|true|false)$/i.test(text)) bad.push(key);
    return [key, /^[1t]/i.test(text)];
  });
  return bad.length ? invalid(`${bad.join(', ')} must be a boolean`, patch, bad) : { fields };
}

function fieldOf({ path }: StandardSchemaV1.Issue): string {
  const first = path?.[0] ?? '';
  return String(typeof first === 'object' ? first.key : first);
}

function readBySchema(patch: Fields, current: Fields, schema: StandardSchemaV1): Reading {
  const entries = entriesOf(patch);
  const result = schema['~standard'].validate({ ...current, ...Object.fromEntries(entries) });
  if ('then' in result) {
    result.catch(() => undefined);
    return invalid('the schema must be synchronous', patch);
  }
  const { issues } = result;
  if (issues) {
    const why = issues.map((issue) => `${fieldOf(issue) || 'document'}: ${issue.message}`);
    return invalid(why.join('; '), issues, [...new Set(issues.map(fieldOf))].filter(Boolean));
  }
  // The schema's coercions count, but the fields that it strips are kept.
  const output = { ...patch, ...(result.value as Fields) };
  return { fields: entries.map(([key]) => [key, output[key]]) };
}

/** Checks a patch from the server or the store. */
export const readPatch = (state: State, patch: unknown, rules: Rules): Reading =>
  attempt(() => {
    if (!isRecord(patch)) return invalid('it is not an object', patch);
    return rules.schema
      ? readBySchema(patch, overlay(rules.initial, state.confirmed), rules.schema)
      : readBooleans(patch, rules.initial);
  });

export const sentDocument = (flight: Flight, rules: Rules): Fields =>
  overlay(rules.initial, flight.base, flight.edits);

/** Checks what the server said, through the codec if there is one. */
export function readWire(state: State, wire: unknown, rules: Rules, answered?: Flight): Reading {
  const { codec } = rules;
  if (!codec) return readPatch(state, wire, rules);
  return attempt(() => {
    // Decoding may lose detail, so a value that we can account for keeps the fields behind it.
    const sent = answered ?? state.flight ?? state.lost;
    if (sent && same(wire, sent.wire)) return { fields: entriesOf(sentDocument(sent, rules)) };
    const current = overlay(rules.initial, state.confirmed, answered?.edits);
    if (same(wire, codec.encode(current))) return { fields: entriesOf(current) };
    return readPatch(state, codec.decode(wire, current), rules);
  });
}

export function readRevision(wire: unknown, rules: Rules): number | undefined {
  try {
    const revision = rules.revision?.(wire);
    return Number.isFinite(revision) ? (revision as number) : undefined;
  } catch {
    // The app's function is written for documents, and a reply may be empty.
    return undefined;
  }
}
