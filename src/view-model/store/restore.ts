// How the store's news enters the document.

import {
  become,
  confirmedValue,
  revise,
  type Batch,
  type Document,
  type Edit,
  type EditStatus,
  type FieldError,
} from '../document/document.js';

import { setFieldErrors } from '../document/edits.js';
import { dropped, readPairs, type Message } from '../document/read.js';
import type { Change } from '../document/table.js';
import type { Pair } from '../ports/shape.js';
import type { Known, StoredEdit } from '../ports/store.js';
import type { Rules } from '../rules.js';
import type { SyncError } from '../sync-error.js';

type Report = (error: SyncError) => void;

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
  const pairs = known.map(([key, { value, given = value }]): Pair => [key, given]);
  const read = check(
    document,
    pairs.filter(([, given]) => given !== undefined),
    report,
    rules,
  );
  const fields: Message = new Map();
  for (const [key, { value, given, carried }] of known) {
    const heard = read.get(key);
    if (heard) {
      const isAsSent = given !== undefined || typeof heard.value !== typeof value;
      fields.set(key, {
        ...heard,
        carried,
        ...(!isAsSent && { value: revive(value, heard.value) }),
      });
    } else if (value === undefined && given === undefined) {
      fields.set(key, { ...dropped(key, rules), carried });
    }
  }
  return fields;
}

/** The values of the open edits, without those that are not fit for this document. */
function readEdits(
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

function editStatusOf({ hold, owner }: StoredEdit, rules: Rules): EditStatus {
  const kept = hold === 'refused' || (hold === 'invalid' && rules.validate) ? hold : undefined;
  const is = kept ?? (hold && rules.isManual ? 'draft' : undefined);
  return owner === 'another' ? { is: 'foreign', hold: is } : { is: is ?? 'due' };
}

export interface EditNews {
  readonly edits: ReadonlyMap<string, StoredEdit>;
  /** An edit that this tab made after this tick outranks the news. */
  readonly seen: number;
  /** The first of as many free ticks as there are edits. */
  readonly tick: number;
  readonly inFlight: Batch | undefined;
}

export function restoreEdits(
  document: Document,
  { edits, seen, tick, inFlight }: EditNews,
  report: Report,
  rules: Rules,
): Document {
  const values = readEdits(document, edits, report, rules);
  const changes: Change<Edit>[] = [];
  const fieldErrors: Change<FieldError>[] = [];
  const doubted = new Map(document.doubted);
  // The fields of one intent share a stamp, and get one tick here.
  const ticks = new Map<number, number>();

  for (const [key, stored] of edits) {
    const { at, hold, reason, base, debounced, withdrawn } = stored;
    const isUnsaved = isOpen(key, stored, rules);
    if (isUnsaved && !values.has(key)) continue;
    const confirmed = confirmedValue(document, key, rules);
    const doubt = (value: unknown): unknown =>
      doubted.set(key, new Set(doubted.get(key) ?? [confirmed]).add(value));
    // The store cannot know whether an edit was sent.
    if (isUnsaved || stored.doubted)
      doubt(isUnsaved && !hold && !debounced ? values.get(key) : confirmed);
    const mine = document.unsaved.get(key);
    if (mine && !mine.storedAt && mine.intent > seen) continue;

    // What becomes of an edit after it was made changes only the fraction of its stamp.
    const made = Math.floor(at);
    const wasSeen = mine && Math.floor(mine.storedAt ?? 0) === made;
    // A tab uploads another's edit only to repeat a save that its own older one may overwrite. So
    // it repeats only what that tab is sending or has saved, and stops if that tab takes it back.
    const mayOverwrite = inFlight?.has(key) || mine?.isOwed;
    // An edit that it has inherited is its own.
    const isRepeat = mayOverwrite && stored.owner !== 'this' && !hold && !debounced && !withdrawn;
    // That another tab took back an edit which this one does not show is no news of its error.
    if (mine || !withdrawn)
      fieldErrors.push([key, reason === undefined ? reason : { message: reason }]);
    if (isUnsaved || isRepeat) {
      const intent = ticks.get(made) ?? tick + ticks.size;
      ticks.set(made, intent);
      // If this tab saw the edit before it was settled, that is surer than the confirmed value,
      // which this tab's own older save may have overwritten since.
      const { value: settled } = (wasSeen ? mine : stored.saved) ?? { value: confirmed };
      const value = isUnsaved ? values.get(key) : settled;
      if (!isUnsaved) doubt(value);
      const isOwed = isRepeat ? mine?.isOwed : undefined;
      const entered = {
        value,
        intent,
        base: rules.canLoad ? base : undefined,
        storedAt: at,
        isOwed,
      };
      changes.push([
        key,
        become(
          entered,
          isRepeat
            ? { is: 'due', repeats: isUnsaved ? 'unsaved' : 'saved' }
            : editStatusOf(stored, rules),
        ),
      ]);
    } else {
      changes.push([key, undefined]);
      if (inFlight?.has(key)) doubt(confirmed);
      else if (!stored.doubted) doubted.delete(key);
    }
  }
  const restored = revise(document, { unsaved: document.unsaved.with(changes), doubted });
  return setFieldErrors(restored, fieldErrors, rules);
}
