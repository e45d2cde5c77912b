// The outcome of a save.
import type { Failure } from '../../outcome/types.js';
import { doubt, keepDoubting, settle } from '../document/edits.js';
import { carry } from '../document/learn.js';
import { addEntries, readWire, wholeDocument, type Message } from '../document/read.js';
import {
  interrupt,
  isComing,
  isRefused,
  isUnderWay,
  outdate,
  setGuarded,
} from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { asSent, isValue, type Flight } from '../saving/flight.js';
import { IDLE, backOff, conflict, forbid } from '../saving/saving.js';
import { loadNow } from './ask-load.js';
import type { Answer } from './events.js';
import { reject, stall } from './give-up.js';
import { proceed } from './next-upload.js';
import { confirm } from './on-message.js';
import { errorOf, report } from './problems.js';
import type { Turn } from './state.js';

const MOST_CONFLICTS = 5;

/** What the server holds if it did just what it was asked. */
function written(flight: Flight, rules: Rules): Message {
  // A codec's upload wrote every field, not only the edited ones.
  if (rules.codec) return wholeDocument(flight.base, flight.edits, rules);
  const sent = asSent(flight, rules);
  const fields: Message = new Map();
  flight.edits.forEach(({ value }, key) => fields.set(key, { value, given: sent.get(key)?.value }));
  return fields;
}

export function onSaved(turn: Turn, flight: Flight, answer: Answer, rules: Rules): void {
  const { wire } = answer;
  const { asked, edits: sent } = flight;
  const fields = written(flight, rules);
  turn.problems = report(turn.problems, 'save');
  if (isValue(wire, flight, rules)) {
    const reading = readWire(turn.document, wire, flight, true, rules);
    turn.problems = report(turn.problems, 'message', reading.error);
    if (!reading.error) {
      const told = addEntries(carry(reading.fields), (key) => sent.has(key), rules);
      told.forEach((heard, key) => fields.set(key, heard));
    }
  }

  turn.online ||= !rules.obeyOffline;
  turn.saving = IDLE;
  turn.loading = setGuarded(turn.loading, answer.isGuarded);
  // A codec's upload wrote every field, but another tab's edit may still land after it.
  const { unsaved } = turn.document;
  const stays = (key: string): boolean => !rules.codec || unsaved.get(key)?.is === 'foreign';
  turn.document = keepDoubting(settle(turn.document, sent, rules), stays);
  confirm(turn, fields, wire, { asked, sent }, rules);
  // The session works again, so the load that it failed can now be had.
  if (turn.loading.contact === 'unauthorized' && !isComing(turn.loading)) loadNow(turn, rules);
  proceed(turn, rules);
}

/** The save may or may not have landed. */
function tryAgain(turn: Turn, flight: Flight, failure: Failure, rules: Rules): void {
  turn.document = doubt(turn.document, flight.edits.keys());
  turn.loading = interrupt(turn.loading);
  turn.saving = backOff(turn.saving, flight, failure);
  if ((turn.saving.streak?.count ?? 0) >= rules.attempts) {
    stall(turn, flight.edits, errorOf(failure), rules);
  } else if (failure.invalid) {
    // An outage shows in the status. A sign-in page in place of a reply needs words.
    turn.problems = report(turn.problems, 'save', errorOf(failure));
  }
}

export function onFailed(turn: Turn, flight: Flight, failure: Failure, rules: Rules): void {
  const { kind } = failure;
  // `dispose()` cuts short the first load, which might have been refused.
  const isUntold = rules.canLoad && turn.ending && turn.loading.contact === 'none';
  const mayBeSignedOut = isRefused(turn.loading) || isUntold;
  turn.problems = report(turn.problems, 'save');
  if (kind === 'retry') tryAgain(turn, flight, failure, rules);
  else if (kind === 'forbidden' && isUnderWay(turn.loading)) {
    turn.saving = forbid(turn.saving, flight, failure);
  } else if (kind === 'unauthorized' || (kind === 'forbidden' && mayBeSignedOut)) {
    stall(turn, flight.edits, errorOf({ ...failure, kind: 'unauthorized' }), rules);
  } else {
    turn.saving = conflict(turn.saving, failure);
    if (kind === 'conflict' && rules.canLoad && (turn.saving.streak?.count ?? 0) < MOST_CONFLICTS) {
      turn.loading = outdate(turn.loading);
      loadNow(turn, rules);
    } else reject(turn, flight.edits, failure, rules);
  }
  proceed(turn, rules);
}

/** A 403 that waited for a load is decided as soon as that load is over. */
export function decideForbidden(turn: Turn, rules: Rules): void {
  const { saving, loading } = turn;
  if (saving.is !== 'forbidden' || isUnderWay(loading)) return;
  // If the load got no answer, nothing shows that the edit was at fault, so it is kept.
  const isKnown = loading.contact === 'worked' || isRefused(loading);
  const kind = isKnown && !turn.ending ? 'forbidden' : 'unauthorized';
  onFailed(turn, saving.flight, { ...saving.failure, kind }, rules);
}
