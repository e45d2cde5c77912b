// What follows when the server has taken a save, or says that it has.
import type { Success } from '../../outcome/types.js';
import type { Batch } from '../document/document.js';
import { filterBatch, keepDoubting, setFieldErrors, settle } from '../document/edits.js';
import { carriedKeys, carry } from '../document/learn.js';
import { readWire, wholeDocument, type Message } from '../document/read.js';
import { isComing, reconnect, setVersion } from '../loading/loading.js';
import { namesOf, type Rules } from '../rules.js';
import { asSent, type Flight } from '../saving/flight.js';
import { isKept } from '../saving/kept.js';
import { IDLE } from '../saving/saving.js';
import { syncError } from '../sync-error.js';
import { loadNow } from './ask-load.js';
import { confirm } from './on-message.js';
import { report } from './problems.js';
import type { NextState } from './state.js';

const NOT_KEPT = 'The server did not keep this value';

/** What the server holds if it did just what it was asked. */
function written(flight: Flight, rules: Rules): Message {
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

/** The sent edits that the server's document does not have, by its reply or by a load made for them. */
export function notKept(
  { edits, base }: Flight,
  told: Message | undefined,
  isLoad: boolean,
  rules: Rules,
): Batch | undefined {
  const { codec, shape } = rules;
  // A codec's reply is taken as it is, and the gaps in what it decodes say nothing.
  if (!told || (codec && !isLoad)) return undefined;
  const isWhole = isLoad && !(codec && told.size);
  const lost = filterBatch(
    edits,
    ({ value }, key) => !isKept(value, shape.valueAt(key, [base]), told.get(key), isWhole),
  );
  return lost.size ? lost : undefined;
}

/** Ends the save. The edits in `lost` go like the others, but their fields say that they were not kept. */
export function settleSave(
  next: NextState,
  flight: Flight,
  lost: Batch | undefined,
  said: string | undefined,
  rules: Rules,
): void {
  const { edits } = flight;
  const { unsaved } = next.document;
  next.saving = IDLE;
  next.saved = lost ? filterBatch(edits, (_, key) => !lost.has(key)) : edits;
  // A codec's upload wrote every field, but another tab's edit may still land after it.
  const stays = (key: string): boolean => !rules.codec || unsaved.get(key)?.is === 'foreign';
  next.document = keepDoubting(settle(next.document, edits, rules), stays);
  if (!lost) return;
  const error = { message: said ? `${NOT_KEPT}: ${said}` : NOT_KEPT, undone: 'notKept' } as const;
  // The error is not about a later edit of the field.
  const keys = [...lost.keys()].filter((key) => unsaved.get(key)?.intent === lost.get(key)?.intent);
  next.document = setFieldErrors(
    next.document,
    keys.map((key) => [key, error]),
    rules,
  );
}

/** Takes the answer at its word. */
export function onSaved(
  next: NextState,
  flight: Flight,
  outcome: Success,
  told: Message | undefined,
  rules: Rules,
): void {
  const { asked, edits: sent } = flight;
  const fields = written(flight, rules);
  told?.forEach((heard, key) => fields.set(key, heard));
  settleSave(next, flight, notKept(flight, told, false, rules), undefined, rules);
  const { isMixed } = confirm(
    next,
    fields,
    outcome.receipt ?? outcome.value,
    { asked, sent },
    rules,
  );

  // A reply's ETag vouches for the document only if the document came with it.
  const { version } = outcome;
  const isWhole =
    version && told && carriedKeys(next.document.confirmed).every((key) => told.has(key));
  next.loading = setVersion(
    next.loading,
    version ?? next.loading.version ?? undefined,
    isMixed || !isWhole,
  );
  if (next.loading.contact === 'absent') {
    next.loading = reconnect(next.loading, 'absent');
    next.problems = report(next.problems, 'load');
  }
  // The session works again, so the load that it failed can now be had.
  if (next.loading.contact === 'unauthorized' && !isComing(next.loading)) loadNow(next, rules);
}

/** Takes the word of the load that was made for this save, and has been confirmed already. */
export function onChecked(
  next: NextState,
  flight: Flight,
  loaded: Message,
  lost: Batch | undefined,
  said: string | undefined,
  rules: Rules,
): void {
  const { asked, edits: sent, base } = flight;
  settleSave(next, flight, lost, said, rules);
  // What is left is write-only: no load shows it.
  const unseen = [...written(flight, rules)].filter(
    ([key]) => next.saved?.has(key) && !loaded.has(key),
  );
  confirm(next, new Map(unseen), undefined, { asked, sent }, rules);

  const isGone = (key: string): boolean => !sent.has(key) && loaded.get(key)?.given === undefined;
  const gone =
    loaded.size && rules.sends !== 'document'
      ? namesOf(carriedKeys(base).filter(isGone), rules)
      : [];
  if (!gone.length) return;
  const message = `The save removed ${gone.join(', ')}: this server replaces what it is sent. Set method: 'PUT' in httpRemote, or send Upload.value with sends: 'document'`;
  next.problems = report(next.problems, 'save', syncError('invalid', message, undefined, gone));
}
