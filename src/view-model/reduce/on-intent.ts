// What the user does: edit, save and discard.
import { isRecord } from '../../shared/json.js';
import { where } from '../../shared/lists.js';
import { acquit, discard, dismiss, doubt, hasDroppedInDoubt, submit } from '../document/edits.js';
import {
  acquitAimed,
  addEdits,
  isNew,
  noteMisfits,
  readIntent,
  type Intent,
  type IntentReading,
} from '../document/intents.js';
import { validateEdits } from '../document/validate.js';
import { isComing, isRefused } from '../loading/loading.js';
import type { Entry } from '../ports.js';
import { nameOf, namesOf, type Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import { messageOf, syncError, type SyncError } from '../sync-error.js';
import { loadNow, loadSoon, runFrom } from './ask-load.js';
import { proceed } from './next-upload.js';
import { endRefusal, excuse, report } from './problems.js';
import { statusOf } from './select.js';
import { isStarting, type Turn } from './state.js';

function errorFor({ misfits }: IntentReading, rules: Rules): SyncError | undefined {
  if (!misfits.length) return undefined;
  const why = misfits.map(([key, why]) => `${nameOf(key, rules)} ${why}`).join('; ');
  const fields = namesOf(
    misfits.map(([key]) => key),
    rules,
  );
  return syncError('invalid', `Not applied: ${why}`, undefined, fields);
}

const isUnloaded = ({ loading }: Turn, rules: Rules): boolean =>
  rules.canLoad && loading.values === 'unloaded';

/** The entries of an intent that change something, or may turn out to. */
function changesIn(entries: Entry[], turn: Turn, rules: Rules): Entry[] {
  const { document } = turn;
  const changed = where(entries, (entry) => isNew(document, entry[0], entry[1], rules));
  // Until the store is read, what the screen shows is only a default, so any value may be a change.
  if (!isStarting(turn)) return changed;
  // But the defaults beside a changed leaf only came along, as in `{ ...profile, name }`.
  const cameAlong = (key: string): unknown => changed.length && rules.shape.above(key).length;
  const isChanged = new Set(changed);
  return entries.filter(
    (entry) => isChanged.has(entry) || !(document.unsaved.get(entry[0]) ?? cameAlong(entry[0])),
  );
}

export function onIntent(turn: Turn, intent: Intent, rules: Rules): void {
  let reading;
  try {
    if (!isRecord(intent.patch)) throw new TypeError('an intent must be an object');
    if (rules.lock && ['saving', 'error'].includes(statusOf(turn))) return;
    reading = readIntent(turn.document, intent, rules);
  } catch (cause) {
    // Reading the patch runs the app's getters, and one that throws must not end the streams.
    const error = syncError('invalid', `Not applied: ${messageOf(cause)}`, cause);
    turn.problems = report(turn.problems, 'intent', error);
    return;
  }
  turn.document = noteMisfits(turn.document, reading, rules);
  // An entry that is removed before the first load does not show, yet the server may have it.
  if (intent.aim && intent.aim[1] === undefined && isUnloaded(turn, rules)) {
    turn.document = doubt(
      turn.document,
      reading.entries.map(([key]) => key),
    );
  }
  const { document } = turn;
  const entries = changesIn(reading.entries, turn, rules);
  const error = errorFor(reading, rules);
  if (error ?? entries.length + reading.mended.length)
    turn.problems = report(turn.problems, 'intent', error);
  if (!entries.length) {
    turn.document = acquitAimed(document, intent, rules);
    return;
  }

  const { shape } = rules;
  // Another tab's blind edit hides the value from this one too, loaded or not.
  const isBlind = (key: string): boolean =>
    (isUnloaded(turn, rules) || document.unsaved.get(key)?.base !== undefined) &&
    (shape.isList(key) ||
      !!intent.isEditedInParts?.(key) ||
      (!!intent.aim && shape.above(intent.aim[0]).includes(key)));
  const edited = addEdits(document, entries, ++turn.clock, isBlind, rules);
  turn.document = validateEdits(edited, flightOf(turn.saving)?.edits, true, rules);
  turn.problems = endRefusal(turn.problems);
  runFrom('cleared', turn, rules);
  proceed(turn, rules);
}

export function onSave(turn: Turn, rules: Rules): void {
  const inFlight = flightOf(turn.saving)?.edits;
  // First, so that an edit which no longer has an issue loses its message.
  const released = validateEdits(turn.document, inFlight, true, rules);
  turn.document = submit(released, ++turn.clock);
  turn.document = validateEdits(turn.document, inFlight, false, rules);
  turn.problems = endRefusal(turn.problems);
  // The app calls `save()` when the user has signed in again.
  if (isRefused(turn.loading) && !isComing(turn.loading)) loadNow(turn, rules);
  proceed(turn, rules, 'urged');
}

/**
 * Drops the edits of `field`, or of all fields.
 *
 * @param isByUser False when a control only takes back its unsent text, which dismisses no error.
 */
export function onDiscard(
  turn: Turn,
  field: string | undefined,
  isByUser: boolean,
  rules: Rules,
): void {
  const { shape } = rules;
  const applies = (key: string): boolean =>
    field === undefined ||
    [key, ...shape.above(key)].includes(field) ||
    // A path into a value that is edited whole stands for that value.
    (isByUser && shape.accepts(key, true) && shape.above(field).includes(key));
  const before = turn.document;
  const document = discard(before, flightOf(turn.saving)?.edits, applies);
  turn.document = isByUser
    ? dismiss(document, [...before.objections.toMap().keys()].filter(applies))
    : acquit(document, before.unsaved.changedIn(document.unsaved), rules);
  if (isByUser && field !== undefined) {
    turn.problems = excuse(turn.problems, applies, (key) => nameOf(key, rules));
  }
  if (hasDroppedInDoubt(turn.document)) loadSoon(turn, rules);
  proceed(turn, rules);
}
