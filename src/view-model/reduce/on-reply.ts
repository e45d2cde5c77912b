// The answer to a save. One that can be read two ways is not read: a load decides.
import type { Failure, Outcome } from '../../outcome/types.js';
import { same } from '../../shared/json.js';
import { some } from '../../shared/lists.js';
import { doubt, filterBatch } from '../document/edits.js';
import type { Message } from '../document/read.js';
import {
  canRead,
  interrupt,
  isComing,
  isRefused,
  outdate,
  reconnect,
  setGuarded,
} from '../loading/loading.js';
import { ruleFor, type Rules } from '../rules.js';
import type { Flight } from '../saving/flight.js';
import { backOff, check, conflict, suspectsValue } from '../saving/saving.js';
import type { SyncError } from '../sync-error.js';
import { forceLoad, loadNow } from './ask-load.js';
import type { Answer } from './events.js';
import { isolate, reject, stall } from './give-up.js';
import { notKept, onChecked, onSaved, readReply } from './on-saved.js';
import { errorOf, report } from './problems.js';
import type { NextState } from './state.js';

const MOST_CONFLICTS = 5;

/** The save may or may not have landed. */
function tryAgain(next: NextState, flight: Flight, failure: Failure, rules: Rules): void {
  next.document = doubt(next.document, flight.edits.keys());
  next.loading = interrupt(next.loading);
  next.saving = backOff(next.saving, flight, failure);
  if ((next.saving.streak?.count ?? 0) >= rules.attempts) {
    stall(next, flight.edits, errorOf(failure), rules, failure);
  } else if (suspectsValue(next.saving)) isolate(next, flight.edits, failure, rules);
  else if (failure.invalid) {
    // An outage shows in the status. A sign-in page in place of a reply needs words.
    next.problems = report(next.problems, 'save', errorOf(failure));
  }
}

function onFailed(next: NextState, flight: Flight, failure: Failure, rules: Rules): void {
  const { kind } = failure;
  if (kind === 'retry') tryAgain(next, flight, failure, rules);
  else if (
    kind === 'unauthorized' ||
    (kind === 'forbidden' && rules.canLoad && !canRead(next.loading))
  ) {
    stall(next, flight.edits, errorOf({ ...failure, kind: 'unauthorized' }), rules, failure);
  } else {
    next.saving = conflict(next.saving, failure);
    if (kind === 'conflict' && rules.canLoad && (next.saving.streak?.count ?? 0) < MOST_CONFLICTS) {
      next.loading = outdate(next.loading);
      loadNow(next, rules);
    } else reject(next, flight.edits, failure, rules);
  }
}

/** Whether only a load can tell what became of the save. */
function needsLoad(
  { loading }: NextState,
  { edits }: Flight,
  outcome: Outcome,
  told: Message | undefined,
  rules: Rules,
): boolean {
  if (!rules.canLoad) return false;
  if (outcome.isUnclear) return true;
  // A 403 may refuse the value or the session. A load that was refused too has told already.
  if (outcome.failure)
    return outcome.failure.kind === 'forbidden' && (isComing(loading) || !isRefused(loading));
  return some(
    edits,
    ([key, { value }]) =>
      ruleFor(key, rules).verify && !(told?.has(key) && same(told.get(key)?.value, value)),
  );
}

export function onReply(next: NextState, flight: Flight, answer: Answer, rules: Rules): void {
  const { outcome } = answer;
  next.problems = report(next.problems, 'save');
  if (outcome.failure?.kind !== 'retry') next.loading = reconnect(next.loading, 'interrupted');
  let told;
  if (!outcome.failure) {
    next.online ||= !rules.obeyOffline;
    next.loading = setGuarded(next.loading, answer.isGuarded);
    if (!(outcome.isUnclear && rules.canLoad)) told = readReply(next, flight, outcome.value, rules);
  }
  if (needsLoad(next, flight, outcome, told, rules)) {
    next.saving = check(next.saving, flight, outcome);
    forceLoad(next, rules);
  } else if (outcome.failure) onFailed(next, flight, outcome.failure, rules);
  else onSaved(next, flight, outcome, told, rules);
}

/** @param loaded The fields of a load that has worked. None if it found no document. */
export function decideByLoad(next: NextState, loaded: Message, rules: Rules): void {
  if (next.saving.is !== 'checking') return;
  const { flight, outcome } = next.saving;
  const { failure, isUnclear } = outcome;
  rules.shape.nesting?.addEntries(loaded, (key) => flight.edits.has(key));
  const checked = filterBatch(flight.edits, (_, key) => isUnclear || ruleFor(key, rules).verify);
  const lost = notKept({ ...flight, edits: checked }, loaded, true, rules);
  if (failure && (lost || !isUnclear)) onFailed(next, flight, failure, rules);
  else if (!failure && isUnclear && !loaded.size && outcome.value !== undefined) {
    // The loads find nothing, so the reply is all that there is to go by.
    onSaved(next, flight, outcome, readReply(next, flight, outcome.value, rules), rules);
  } else onChecked(next, flight, loaded, lost, outcome.said, rules);
}

/** The load that was to decide has failed, for now or for good. */
export function decideWithoutLoad(next: NextState, error: SyncError, rules: Rules): void {
  if (next.saving.is !== 'checking') return;
  const { flight, outcome } = next.saving;
  if (outcome.isUnclear) {
    if (isComing(next.loading)) return;
    next.document = doubt(next.document, flight.edits.keys());
    stall(next, flight.edits, error, rules);
  } else if (outcome.failure) onFailed(next, flight, outcome.failure, rules);
  else onSaved(next, flight, outcome, readReply(next, flight, outcome.value, rules), rules);
}
