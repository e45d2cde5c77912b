// The answer to a save. One that can be read two ways is not read: a load decides.
import type { Failure, Outcome } from '../../outcome/types.js';
import { same } from '../../shared/json.js';
import { some } from '../../shared/lists.js';
import { doubt } from '../document/doubts.js';
import { owe } from '../document/edits.js';
import { interrupt, outdate, reconnect, setGuarded } from '../loading/loading.js';
import { ruleFor, type Rules } from '../rules.js';
import type { Flight } from '../saving/flight.js';
import { backOff, check, conflict, suspectsValue } from '../saving/saving.js';
import { forceLoad, loadNow } from './ask-load.js';
import type { Answer } from './events.js';
import { isolate, reject, stall } from './give-up.js';
import { onSaved, readReply } from './on-saved.js';
import { errorOf, report } from './problems.js';
import type { NextState } from './state.js';

const MOST_CONFLICTS = 5;

/** The save may or may not have landed. */
function tryAgain(next: NextState, flight: Flight, failure: Failure, rules: Rules): void {
  next.document = doubt(next.document, flight.edits);
  next.loading = interrupt(next.loading);
  next.saving = backOff(next.saving, flight, failure);
  if ((next.saving.streak?.count ?? 0) >= rules.attempts) {
    stall(next, flight.edits, { error: errorOf(failure), failure }, rules);
  } else if (suspectsValue(next.saving)) isolate(next, flight.edits, failure, rules);
  else if (failure.invalid) {
    // An outage shows in the status. A sign-in page in place of a reply needs words.
    next.problems = report(next.problems, 'save', errorOf(failure));
  }
}

function onFailed(next: NextState, flight: Flight, failure: Failure, rules: Rules): void {
  const { kind } = failure;
  // Only a load that works shows that a 403 is about the value.
  const mayBeSession = kind === 'forbidden' && rules.canLoad && next.loading.contact !== 'worked';
  if (kind === 'retry') tryAgain(next, flight, failure, rules);
  else if (kind === 'unauthorized' || mayBeSession) {
    stall(
      next,
      flight.edits,
      { error: errorOf({ ...failure, kind: 'unauthorized' }), failure },
      rules,
    );
  } else {
    next.saving = conflict(next.saving, failure);
    if (kind === 'conflict' && rules.canLoad && (next.saving.streak?.count ?? 0) < MOST_CONFLICTS) {
      next.loading = outdate(next.loading);
      loadNow(next, rules);
    } else reject(next, flight.edits, failure, rules);
  }
}

/** Acts on the answer as it was read. */
export function conclude(next: NextState, flight: Flight, outcome: Outcome, rules: Rules): void {
  if (outcome.failure) onFailed(next, flight, outcome.failure, rules);
  else onSaved(next, flight, outcome, rules);
}

/** Whether only a load can tell what became of the save. */
function needsLoad(next: NextState, flight: Flight, outcome: Outcome, rules: Rules): boolean {
  if (outcome.isUnclear) return true;
  // A 403 may refuse the value or the session.
  if (outcome.failure) return outcome.failure.kind === 'forbidden';
  if (!rules.verifies) return false;
  const told = readReply(next, flight, outcome.value, rules);
  return some(
    flight.edits,
    ([key, { value }]) =>
      ruleFor(key, rules).verify && !(told?.has(key) && same(told.get(key)?.value, value)),
  );
}

export function onReply(next: NextState, flight: Flight, answer: Answer, rules: Rules): void {
  const { outcome } = answer;
  const { failure } = outcome;
  next.problems = report(next.problems, 'save');
  if (rules.isStored && (!failure || failure.kind === 'retry' || outcome.isUnclear))
    next.document = owe(next.document, flight.edits);
  if (!failure) {
    next.online ||= !rules.obeyOffline;
    next.loading = setGuarded(next.loading, answer.isGuarded);
    if (next.loading.contact === 'absent') next.problems = report(next.problems, 'load');
  }
  if (failure?.kind !== 'retry') next.loading = reconnect(next.loading, !failure);
  if (rules.canLoad && needsLoad(next, flight, outcome, rules)) {
    next.saving = check(next.saving, flight, outcome);
    forceLoad(next, rules);
  } else conclude(next, flight, outcome, rules);
}
