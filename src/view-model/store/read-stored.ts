// How stored values are checked and revived. Nothing here changes the document.
import type { Document } from '../document/document.js';
import { dropped, readPairs, type Message } from '../document/read.js';
import type { Pair } from '../ports/shape.js';
import type { Known, StoredEdit } from '../ports/store.js';
import type { Rules } from '../rules.js';
import type { SyncError } from '../sync-error.js';

export type Report = (error: SyncError) => void;

/** Reads stored values. A fault is reported, and the fields that it does not name are still taken. */
function check(document: Document, pairs: Pair[], report: Report, rules: Rules): Message {
  if (!pairs.length) return new Map();
  const reading = readPairs(document, pairs, Object.fromEntries(pairs), rules);
  if (!reading.error) return reading.fields;
  report(reading.error);
  const faulty = new Set(reading.faulty);
  const rest = pairs.filter(([key]) => !faulty.has(key));
  return check(document, rest.length < pairs.length ? rest : [], report, rules);
}

/**
 * Whether a stored edit is still to be uploaded. Inside a dictionary, one with no value removes its
 * entry. At the top level it means that JSON could not write the value, so there is nothing to send.
 */
export const isOpen = (key: string, edit: StoredEdit, { shape }: Rules): boolean =>
  edit.owner !== 'nobody' && (edit.value !== undefined || shape.above(key).length > 0);

/**
 * A stored value has been through the schema already, or came from the user, so it is not converted
 * again. The schema may still turn back what JSON made of it, such as the text of a date.
 */
function revive(stored: unknown, read: unknown): unknown {
  return typeof read === 'object' && JSON.stringify(read) === JSON.stringify(stored)
    ? read
    : stored;
}

export function readKnown(
  document: Document,
  known: readonly (readonly [string, Known])[],
  report: Report,
  rules: Rules,
): Message {
  const pairs = known
    .map(([key, { value, given = value }]): Pair => [key, given])
    .filter(([, given]) => given !== undefined);
  const read = check(document, pairs, report, rules);
  const fields: Message = new Map();
  for (const [key, { value, given, carried }] of known) {
    const heard = read.get(key);
    if (heard) {
      const isAsSent = given !== undefined || typeof heard.value !== typeof value;
      fields.set(key, {
        ...heard,
        carried,
        value: isAsSent ? heard.value : revive(value, heard.value),
      });
    } else if (value === undefined && given === undefined) {
      fields.set(key, { ...dropped(key, rules), carried });
    }
  }
  return fields;
}

/** The values of the open edits, without those that are not fit for this document. */
export function readEdits(
  document: Document,
  edits: ReadonlyMap<string, StoredEdit>,
  report: Report,
  rules: Rules,
): Map<string, unknown> {
  const open = [...edits].filter(([key, edit]) => isOpen(key, edit, rules));
  const isChecked = ([key, { value, hold }]: (typeof open)[number]): boolean => {
    // These are kept so that the user can mend them.
    if (rules.validate || hold === 'refused' || hold === 'invalid') return false;
    // A schema that turns the server's type into another cannot judge a value of that other type.
    const known = document.confirmed.get(key);
    return value !== undefined && (!rules.schema || typeof known?.given === typeof known?.value);
  };
  const pairs = open.filter(isChecked).map(([key, { value }]): Pair => [key, value]);
  const read = check(document, pairs, report, rules);
  return new Map(
    open
      .filter((pair) => read.has(pair[0]) || !isChecked(pair))
      .map(([key, { value }]) => [key, revive(value, read.get(key)?.value)]),
  );
}
