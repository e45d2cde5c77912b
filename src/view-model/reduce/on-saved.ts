// What follows when the server has taken a save, or says that it has.
import type { Success } from '../../outcome/types.js';
import { same } from '../../shared/json.js';
import { filterMap } from '../../shared/lists.js';
import type { Batch, Document, DueEdit } from '../document/document.js';
import { doubt, keepDoubting } from '../document/doubts.js';
import { dueEdits, setFieldErrors, settle } from '../document/edits.js';
import { carry, isWhole } from '../document/learn.js';
import { readWire, wholeDocument, type Message } from '../document/read.js';
import { isComing, outdate, setVersion } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { asSent, type Flight } from '../saving/flight.js';
import { isKept } from '../saving/kept.js';
import { IDLE } from '../saving/saving.js';
import { loadNow } from './ask-load.js';
import { confirm } from './on-message.js';
import { report } from './problems.js';
import type { NextState } from './state.js';

const NOT_KEPT = 'The server did not keep this value';

/** What the server holds if it did just what it was asked. */
export function written(flight: Flight, rules: Rules): Message {
  // A codec's upload wrote every field, not only the edited ones.
  if (rules.codec) return wholeDocument(flight.base, flight.edits, rules);
  const sent = asSent(flight, rules);
  const fields: Message = new Map();
  flight.edits.forEach(({ value }, key) => fields.set(key, { value, given: sent.get(key)?.value }));
  return fields;
}

/** The fields that a reply tells of. None if it is a receipt, or cannot be read. */
export function readReply(
  next: NextState,
  flight: Flight,
  wire: unknown,
  rules: Rules,
): Message | undefined {
  if (wire === undefined) return undefined;
  const reading = readWire(next.document, wire, flight, 'reply', rules);
  next.problems = report(next.problems, 'message', reading.error);
  if (reading.error) return undefined;
  const told = carry(reading.fields);
  rules.shape.nesting?.addEntries(told, (key) => flight.edits.has(key));
  return told;
}

/**
 * Other tabs' edits of the sent fields, which this one would repeat next. It looks only if another
 * tab has spoken since the save left.
 */
const repeatsOf = (next: NextState, sent: Batch, rules: Rules): Batch | undefined =>
  next.overruled.length
    ? filterMap(dueEdits(next.document, rules), (edit, key) => edit.repeats && sent.has(key))
    : undefined;

/** Gives an error to each field whose lost edit has just gone, and has not been edited again. */
function reportLost(
  next: NextState,
  lost: Batch,
  before: Document['unsaved'],
  rules: Rules,
  said?: string,
): void {
  const message = said ? `${NOT_KEPT}: ${said}` : NOT_KEPT;
  const errors = [...lost]
    .filter(([key]) => before.get(key) && !next.document.unsaved.get(key))
    .map(([key, { value }]) => [key, { message, undone: 'notKept', sent: { value } }] as const);
  next.document = setFieldErrors(next.document, errors, rules);
}

/** Ends the save. The edits in `lost` go like the others, but their fields say so. */
export function endSave(
  next: NextState,
  sent: Batch,
  lost: Batch | undefined,
  rules: Rules,
  said?: string,
): void {
  const { unsaved } = next.document;
  const repeats = repeatsOf(next, sent, rules);
  // A repeat of the very value that has been saved is done too.
  const isDone = ({ value }: DueEdit, key: string): boolean =>
    !lost?.has(key) && same(value, sent.get(key)?.value);
  const edits = repeats ? new Map([...sent, ...filterMap(repeats, isDone)]) : sent;
  next.saving = IDLE;
  next.saved = lost?.size ? filterMap(edits, (_, key) => !lost.has(key)) : edits;
  next.document = settle(next.document, edits, rules);

  // A codec's upload wrote every field, but another tab's edit may still land after it.
  if (rules.codec)
    next.document = keepDoubting(next.document, (key) => unsaved.get(key)?.is === 'foreign');
  // So may another tab's later edit, which this one is about to repeat.
  if (repeats) {
    const open = filterMap(repeats, (edit, key) => !isDone(edit, key));
    next.document = doubt(next.document, open);
  }
  if (lost?.size) reportLost(next, lost, unsaved, rules, said);
}

/** Takes a successful answer at its word. */
export function onSaved(next: NextState, flight: Flight, outcome: Success, rules: Rules): void {
  const { asked, edits: sent } = flight;
  const { value, receipt = value, version } = outcome;
  const told = readReply(next, flight, value, rules);
  const fields = written(flight, rules);
  told?.forEach((heard, key) => fields.set(key, heard));
  // A codec's reply is taken as it is.
  const isLost = ({ value }: DueEdit, key: string): boolean =>
    !rules.codec &&
    !isKept(value, key, told?.get(key), flight, { others: next.document.doubted.get(key) }, rules);
  endSave(next, sent, told && filterMap(sent, isLost), rules);
  const { isMixed } = confirm(next, fields, receipt, { asked, sent }, rules);

  // A reply's ETag vouches for the document only if the document came with it.
  const { loading, document } = next;
  const vouches = version && told && !isMixed && isWhole(document, told);
  next.loading = setVersion(loading, version ?? loading.version ?? undefined, !vouches);
  // The document has only now been made, and only a load can show whether it has an ETag.
  if (loading.version === null && !version && (told ?? rules.shape.isNested))
    next.loading = outdate(next.loading);
  // The session works again, so the load that it failed can now be had.
  if (loading.contact === 'unauthorized' && !isComing(loading)) loadNow(next, rules);
}
