// The outcome of a load.
import type { Failure } from '../../outcome/types.js';
import { some } from '../../shared/lists.js';
import { keepDoubting } from '../document/doubts.js';
import { endDebounce, rebaseOnLoaded } from '../document/edits.js';
import { asWhole, carriedKeys } from '../document/learn.js';
import type { Message } from '../document/read.js';
import { validateEdits } from '../document/validate.js';
import {
  backOff,
  giveUp,
  isComing,
  isTooEarly,
  outdate,
  setGuarded,
  setVersion,
  succeed,
  type Load,
} from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { flightOf, wake } from '../saving/saving.js';
import { syncError } from '../sync-error.js';
import { loadNow } from './ask-load.js';
import type { Answer } from './events.js';
import { stall } from './give-up.js';
import { proceed } from './next-upload.js';
import { decideByLoad, decideWithoutLoad } from './on-checked.js';
import { confirm, noteReading, read } from './on-message.js';
import { errorOf, report, type Problem } from './problems.js';
import type { NextState } from './state.js';
import { editsAwaitingLoad, uploadLoadWait } from './waits.js';

/**
 * The load has failed for good. A save that it was made for fails with it. Edits that were only
 * waiting for the first load stay unsaved, and go when a later one works.
 */
function endWithoutLoad(next: NextState, load: Load, problem: Problem, rules: Rules): void {
  if (isTooEarly(load, next.loading) && !next.ending) {
    loadNow(next, rules);
    return;
  }
  decideWithoutLoad(next, problem, rules);
  const isAll = uploadLoadWait(next, rules);
  const waiting = editsAwaitingLoad(next, rules);
  const hasBegun = next.saving.is === 'ready' || next.saving.is === 'awaitingLoad';
  if (hasBegun && (isAll || waiting.size)) stall(next, waiting, problem, rules);
  if (!isAll) proceed(next, rules, 'loadFailed');
}

function onLoadFailed(next: NextState, load: Load, failure: Failure, rules: Rules): void {
  const error = errorOf(failure);
  const count = (load.streak?.count ?? 0) + 1;
  next.problems = report(next.problems, 'load', error, failure);
  if (failure.kind === 'retry' && count < rules.attempts && !next.ending) {
    const wasChecking = next.saving.is === 'checking';
    next.loading = backOff(next.loading, { count, failure });
    decideWithoutLoad(next, { error, failure }, rules);
    // Edits that only waited to share an upload, or for that answer's meaning, go now.
    if (rules.shape.isNested || wasChecking) proceed(next, rules, 'loadFailed');
  } else {
    next.loading = giveUp(next.loading, failure.kind);
    endWithoutLoad(next, load, { error, failure }, rules);
  }
}

/** Lays the edits that were made before the first load over what it brought. */
function rebaseEdits(next: NextState, rules: Rules): void {
  const rebased = rebaseOnLoaded(next.document, rules);
  if (rebased === next.document) return;
  const checked = validateEdits(rebased, flightOf(next.saving)?.edits, true, rules);
  // Only an intent starts a debounce's timer, so an edit that is valid now must not wait for one.
  next.document = endDebounce(checked, (key) => rebased.unsaved.get(key)?.is === 'invalid');
}

/** What was heard while a load was under way may be newer than its answer. */
const isHeardSince = ({ asked }: Load, { document }: NextState, key: string): boolean =>
  (document.confirmed.get(key)?.heard ?? 0) > asked;

/** Confirms the loaded fields, and keeps their ETag. Returns whether some lost to other messages. */
function confirmLoaded(
  next: NextState,
  load: Load,
  fields: Message | undefined,
  { outcome, wire }: Answer,
  rules: Rules,
): boolean {
  const { saving } = next;
  // Each entry of a save that this load decides is confirmed by itself, as in a reply.
  if (fields && saving.is === 'checking')
    rules.shape.nesting?.addEntries(fields, (key) => saving.flight.edits.has(key));
  const isMixed = !!fields && confirm(next, fields, wire, { asked: load.asked }, rules).isMixed;
  // A 404 that the remote does not vouch for may be a proxy's, so the last ETag stays.
  const { version = outcome.isAbsent ? next.loading.version : undefined } = outcome;
  const isUntold = (key: string): boolean => !fields?.has(key) && isHeardSince(load, next, key);
  const hasMore = !!version && some(next.document.confirmed.toMap().keys(), isUntold);
  next.loading = setVersion(next.loading, version, isMixed || hasMore);
  return isMixed;
}

/** The load has worked, so the edits and the save that waited for it go on. */
function resume(
  next: NextState,
  load: Load,
  fields: Message,
  isMixed: boolean,
  rules: Rules,
): void {
  rebaseEdits(next, rules);
  // This load tells what became of dropped edits, unless it left before they were dropped.
  if (isTooEarly(load, next.loading)) loadNow(next, rules);
  else next.document = keepDoubting(next.document, (key) => next.document.unsaved.get(key));
  decideByLoad(next, fields, rules);
  // What goes whole is not laid over a value that won against this load, until the next has decided.
  const isOpen = isMixed && isComing(next.loading);
  if (isOpen) next.loading = outdate(next.loading);
  // If no load is coming, it asks for one. But pushes that tell of no connection could cross every
  // load, so with those the one that was made for the save has to do.
  const mayAsk = rules.tellsConnection || next.saving.is !== 'awaitingLoad';
  proceed(next, rules, isOpen || (isMixed && mayAsk) ? undefined : 'loaded');
}

export function onLoad(next: NextState, load: Load, answer: Answer, rules: Rules): void {
  const { outcome, wire } = answer;
  const { failure, isAbsent } = outcome;
  if (failure && !isAbsent) {
    onLoadFailed(next, load, failure, rules);
    return;
  }
  // An answer proves the browser's offline flag wrong.
  next.online ||= !rules.obeyOffline;
  if (next.saving.is === 'offline') next.saving = wake(next.saving);

  const isGone =
    isAbsent && !carriedKeys(next.document.confirmed).every((key) => isHeardSince(load, next, key));
  const gone = isGone
    ? syncError('rejected', 'The document is gone (status 404)', failure?.cause)
    : undefined;
  next.problems = report(next.problems, 'load', gone);
  next.loading = setGuarded(next.loading, answer.isGuarded);

  const reading = wire === undefined ? undefined : read(next, wire, 'load', rules);
  // Angular's HttpClient gives `null` for an empty body. Only a codec can mean more by it.
  if (reading?.error && wire !== null) {
    noteReading(next, reading.error);
    next.loading = giveUp(next.loading);
    endWithoutLoad(next, load, { error: reading.error }, rules);
    return;
  }
  next.loading = succeed(next.loading, gone ? 'absent' : 'worked');
  const fields = reading?.fields && asWhole(next.document, reading.fields, rules);
  if (fields) noteReading(next);
  const isMixed = confirmLoaded(next, load, fields, answer, rules);
  resume(next, load, fields ?? new Map<string, never>(), isMixed, rules);
}
