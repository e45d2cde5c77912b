import type { Failure } from '../../shared/failure.js';
import { syncError, type SyncError } from '../sync-error.js';
import { checkDropped, mapSent } from './edits.js';
import { loadNow } from './loads.js';
import { errorOf, isDefinite, report } from './problems.js';
import { update, type Edit, type Edits, type Flight, type Rules, type State } from './state.js';

const MOST_CONFLICTS = 5;

/** Stops uploading `edits` and says why. Without a hold they are taken back. */
export function giveUp(state: State, edits: Edits, why: SyncError, hold?: Edit['hold']): State {
  const keys = new Set(state.refusal?.keys);
  const held = mapSent(state, edits, (edit, key) => {
    keys.add(key);
    return hold && { ...edit, hold, alone: false };
  });
  // An earlier refusal that nobody has dismissed must not vanish behind this one.
  const fields = [...new Set([...(state.refusal?.error.fields ?? []), ...edits.keys()])];
  const error = syncError(why.kind, why.message, why.cause, fields);
  return update(held, { refusal: { error, keys }, hasStalled: true, conflicts: 0, unanswered: 0 });
}

export function reject(state: State, edits: Edits, why: SyncError, rules: Rules): State {
  // A server may name a part of a field, as in `address.city` or `tags[0]`.
  const blamed = new Set(why.fields.flatMap((name) => [name, name.split(/[.[]/)[0]]));
  const named = new Map([...edits].filter(([key]) => blamed.has(key)));
  const intents = new Set([...edits.values()].map((edit) => edit.intent));
  if (!named.size && intents.size > 1 && rules.hold !== 'draft') {
    const apart = mapSent(state, edits, (edit) => ({ ...edit, alone: true }));
    return update(apart, { conflicts: 0, unanswered: 0 });
  }
  const hold = rules.keepRefused ? 'refused' : undefined;
  return checkDropped(giveUp(state, named.size ? named : edits, why, hold), rules);
}

/** The save may or may not have landed. */
function tryAgain(state: State, flight: Flight, failure: Failure, rules: Rules): State {
  const count = state.unanswered + 1;
  const doubted = new Set([...state.doubted, ...flight.edits.keys()]);
  const unsure = update(state, { doubted, lost: flight, stale: true, conflicts: 0 });
  if (count >= rules.attempts) return giveUp(unsure, flight.edits, errorOf(failure), 'stalled');
  const waiting = update(unsure, {
    unanswered: count,
    pause: { failed: count, failure },
  });
  // An outage shows in the status. A sign-in page in place of a reply needs words.
  return failure.invalid ? report(waiting, 'save', errorOf(failure)) : waiting;
}

export function failSave(before: State, flight: Flight, failure: Failure, rules: Rules): State {
  const { status } = failure;
  // A 401 says nothing about the changes, so they are still the ones that may have landed.
  const lost = status === 401 ? before.lost : undefined;
  const state = update(report(before, 'save'), { flight: undefined, lost });
  if (!isDefinite(failure)) return tryAgain(state, flight, failure, rules);
  if (status === 401) return giveUp(state, flight.edits, errorOf(failure), 'stalled');
  const conflicts = state.conflicts + 1;
  if ((status === 409 || status === 412) && rules.canLoad && conflicts < MOST_CONFLICTS) {
    return loadNow(update(state, { conflicts, stale: true, unanswered: 0 }), rules);
  }
  return reject(state, flight.edits, errorOf(failure), rules);
}
