// The outcome of a save.
import type { Failure } from '../../outcome/types.js';
import { doubt, keepDoubting, settle } from '../document/edits.js';
import { carry } from '../document/learn.js';
import { readWire, wholeDocument, type Message } from '../document/read.js';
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
import type { NextState } from './state.js';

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

export function onSaved(next: NextState, flight: Flight, answer: Answer, rules: Rules): void {
  const { wire } = answer;
  const { asked, edits: sent } = flight;
  const fields = written(flight, rules);
  next.problems = report(next.problems, 'save');
  if (isValue(wire, flight, rules)) {
    const reading = readWire(next.document, wire, flight, true, rules);
    next.problems = report(next.problems, 'message', reading.error);
    if (!reading.error) {
      const told = carry(reading.fields);
      rules.shape.nesting?.addEntries(told, (key) => sent.has(key));
      told.forEach((heard, key) => fields.set(key, heard));
    }
  }

  next.online ||= !rules.obeyOffline;
  next.saving = IDLE;
  next.loading = setGuarded(next.loading, answer.isGuarded);
  // A codec's upload wrote every field, but another tab's edit may still land after it.
  const { unsaved } = next.document;
  const stays = (key: string): boolean => !rules.codec || unsaved.get(key)?.is === 'foreign';
  next.document = keepDoubting(settle(next.document, sent, rules), stays);
  confirm(next, fields, wire, { asked, sent }, rules);
  // The session works again, so the load that it failed can now be had.
  if (next.loading.contact === 'unauthorized' && !isComing(next.loading)) loadNow(next, rules);
  proceed(next, rules);
}

/** The save may or may not have landed. */
function tryAgain(next: NextState, flight: Flight, failure: Failure, rules: Rules): void {
  next.document = doubt(next.document, flight.edits.keys());
  next.loading = interrupt(next.loading);
  next.saving = backOff(next.saving, flight, failure);
  if ((next.saving.streak?.count ?? 0) >= rules.attempts) {
    stall(next, flight.edits, errorOf(failure), rules);
  } else if (failure.invalid) {
    // An outage shows in the status. A sign-in page in place of a reply needs words.
    next.problems = report(next.problems, 'save', errorOf(failure));
  }
}

export function onFailed(next: NextState, flight: Flight, failure: Failure, rules: Rules): void {
  const { kind } = failure;
  // `dispose()` cuts short the first load, which might have been refused.
  const isUntold = rules.canLoad && next.ending && next.loading.contact === 'none';
  const mayBeSignedOut = isRefused(next.loading) || isUntold;
  next.problems = report(next.problems, 'save');
  if (kind === 'retry') tryAgain(next, flight, failure, rules);
  else if (kind === 'forbidden' && isUnderWay(next.loading)) {
    next.saving = forbid(next.saving, flight, failure);
  } else if (kind === 'unauthorized' || (kind === 'forbidden' && mayBeSignedOut)) {
    stall(next, flight.edits, errorOf({ ...failure, kind: 'unauthorized' }), rules);
  } else {
    next.saving = conflict(next.saving, failure);
    if (kind === 'conflict' && rules.canLoad && (next.saving.streak?.count ?? 0) < MOST_CONFLICTS) {
      next.loading = outdate(next.loading);
      loadNow(next, rules);
    } else reject(next, flight.edits, failure, rules);
  }
  proceed(next, rules);
}

/** A 403 that waited for a load is decided as soon as that load is over. */
export function decideForbidden(next: NextState, rules: Rules): void {
  const { saving, loading } = next;
  if (saving.is !== 'forbidden' || isUnderWay(loading)) return;
  // If the load got no answer, nothing shows that the edit was at fault, so it is kept.
  const isKnown = loading.contact === 'worked' || isRefused(loading);
  const kind = isKnown && !next.ending ? 'forbidden' : 'unauthorized';
  onFailed(next, saving.flight, { ...saving.failure, kind }, rules);
}
