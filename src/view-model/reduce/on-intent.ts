// What the user does: edit, save and discard.
import { isRecord, same } from '../../shared/json.js';
import { filterMap } from '../../shared/lists.js';
import type { DueEdit } from '../document/document.js';
import { doubt, hasDroppedInDoubt } from '../document/doubts.js';
import { clearFieldErrors, discard, dismissFieldErrors, submit } from '../document/edits.js';
import {
  addEdits,
  clearTargetError,
  isNew,
  readIntent,
  type Intent,
  type IntentReading,
} from '../document/intents.js';
import { validateEdits } from '../document/validate.js';
import { isComing, isRefused, isUnderWay } from '../loading/loading.js';
import type { Pair } from '../ports/shape.js';
import { namesOf, type Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import { messageOf, syncError, type SyncError } from '../sync-error.js';
import { loadNow, loadSoon, runFrom } from './ask-load.js';
import { proceed } from './next-upload.js';
import { endRefusal, endRefusalOf, report } from './problems.js';
import { isLocked, isUnloaded } from './select.js';
import { isStarting, type NextState } from './state.js';

function errorFor({ invalidValues }: IntentReading, rules: Rules): SyncError | undefined {
  if (!invalidValues.length) return undefined;
  const why = invalidValues.map(([key, why]) => `${rules.shape.nameOf(key)} ${why}`).join('; ');
  const fields = namesOf(
    invalidValues.map(([key]) => key),
    rules,
  );
  return syncError('invalid', `Not applied: ${why}`, undefined, fields);
}

/** The values of an intent that change something, or may turn out to. */
function changesIn(pairs: Pair[], next: NextState, rules: Rules): Pair[] {
  const { document } = next;
  const changed = pairs.filter((pair) => isNew(document, pair[0], pair[1], rules));
  // Until the store is read, what the screen shows is only a default, so any value may be a change.
  if (!isStarting(next)) return changed;
  // But the defaults beside a changed leaf only came along, as in `{ ...profile, name }`.
  const cameAlong = (key: string): unknown => changed.length && rules.shape.above(key).length;
  const isChanged = new Set(changed);
  return pairs.filter(
    (pair) => isChanged.has(pair) || !(document.unsaved.get(pair[0]) ?? cameAlong(pair[0])),
  );
}

export function onIntent(next: NextState, intent: Intent, rules: Rules): void {
  let reading;
  try {
    if (!isRecord(intent.patch)) throw new TypeError('an intent must be an object');
    if (isLocked(next, rules)) return;
    reading = readIntent(next.document, intent, rules);
  } catch (cause) {
    // Reading the patch runs the app's getters, and one that throws must not end the streams.
    const error = syncError('invalid', `Not applied: ${messageOf(cause)}`, cause);
    next.problems = report(next.problems, 'intent', error);
    return;
  }
  const isMended = reading.noted !== next.document;
  next.document = reading.noted;
  // An entry that is removed before the first load does not show, yet the server may have it.
  if (intent.target && intent.target[1] === undefined && isUnloaded(next, rules)) {
    next.document = doubt(
      next.document,
      reading.pairs.map(([key]) => [key, {}]),
    );
  }
  const { document } = next;
  const pairs = changesIn(reading.pairs, next, rules);
  const error = errorFor(reading, rules);
  if (error ?? (pairs.length || isMended)) next.problems = report(next.problems, 'intent', error);
  if (!pairs.length) {
    next.document = clearTargetError(document, intent, rules);
    return;
  }

  // Another tab's edit from before its load hides the value from this one too, loaded or not.
  const isEditedBeforeLoad = (key: string): boolean =>
    (isUnloaded(next, rules) || document.unsaved.get(key)?.base !== undefined) &&
    (next.editedInParts.includes(key) ||
      !!rules.shape.nesting?.isEditedInParts(key, intent.target?.[0]));
  const edited = addEdits(document, pairs, ++next.clock, isEditedBeforeLoad, rules);
  next.document = validateEdits(edited, flightOf(next.saving)?.edits, true, rules);
  next.problems = endRefusal(next.problems);
  runFrom('cleared', next, rules);
  proceed(next, rules);
}

export function onSave(next: NextState, rules: Rules): void {
  const inFlight = flightOf(next.saving)?.edits;
  // First, so that an edit which no longer has an issue loses its message.
  const released = validateEdits(next.document, inFlight, true, rules);
  next.document = submit(released, ++next.clock);
  next.document = validateEdits(next.document, inFlight, false, rules);
  next.problems = endRefusal(next.problems);
  // The app calls `save()` when the user has signed in again, or to cut a back-off short.
  const isStuck =
    next.saving.is === 'checking'
      ? !isUnderWay(next.loading)
      : isRefused(next.loading) && !isComing(next.loading);
  if (isStuck) loadNow(next, rules);
  proceed(next, rules, 'skipsBackOff');
}

/**
 * Drops the edits of `field`, or of all fields.
 *
 * @param isByUser False when a control only takes back its unsent text, which dismisses no error.
 */
export function onDiscard(
  next: NextState,
  field: string | undefined,
  isByUser: boolean,
  rules: Rules,
): void {
  const { shape } = rules;
  const applies = (key: string): boolean =>
    field === undefined ||
    [key, ...shape.above(key)].includes(field) ||
    // A path into a value that is edited whole stands for that value.
    (isByUser && shape.nesting?.ownerOf(field) === key);
  const before = next.document;
  const flight = flightOf(next.saving);
  // A field does not go back to a value in flight that the user has since dropped in another tab.
  const stands = ({ value }: DueEdit, key: string): boolean =>
    flight !== next.left ||
    !next.overruled.includes(key) ||
    same(value, before.unsaved.get(key)?.value);
  const document = discard(before, flight && filterMap(flight.edits, stands), applies);
  next.document = isByUser
    ? dismissFieldErrors(document, applies)
    : clearFieldErrors(document, before.unsaved.changedIn(document.unsaved), rules);
  if (isByUser && field !== undefined) {
    next.problems = endRefusalOf(next.problems, applies, rules);
  }
  if (hasDroppedInDoubt(next.document)) loadSoon(next, rules);
  proceed(next, rules);
}
