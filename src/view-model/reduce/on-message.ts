// Pushes, and the outcome of a load.
import type { Failure } from '../../outcome/types.js';
import { endDebounce, keepDoubting, rebaseOnLoaded } from '../document/edits.js';
import { asWhole, learn, type Source } from '../document/learn.js';
import { readRevision, readWire, type Message, type Reading } from '../document/read.js';
import { validateEdits } from '../document/validate.js';
import {
  backOff,
  giveUp,
  isTooEarly,
  outdate,
  setGuarded,
  stop,
  succeed,
  type Load,
} from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { flightOf, wake } from '../saving/saving.js';
import type { SyncError } from '../sync-error.js';
import { loadNow, loadSoon } from './ask-load.js';
import type { Answer } from './events.js';
import { stall } from './give-up.js';
import { proceed } from './next-upload.js';
import { errorOf, report } from './problems.js';
import type { NextState } from './state.js';
import { editsAwaitingLoad, uploadLoadWait } from './waits.js';

/** Confirms what the server said. Where the order of two messages is a guess, a load decides. */
export function confirm(
  next: NextState,
  fields: Message,
  wire: unknown,
  { asked, sent }: Pick<Source, 'asked' | 'sent'>,
  rules: Rules,
): void {
  const revision = readRevision(wire, rules);
  const source = { origin: 'server', heard: ++next.clock, revision, asked, sent } as const;
  const [document, isGuess] = learn(next.document, fields, source, rules);
  next.document = document;
  if (isGuess) loadSoon(next, rules);
}

const read = ({ document, saving }: NextState, wire: unknown, rules: Rules): Reading =>
  readWire(document, wire, flightOf(saving) ?? saving.lost, false, rules);

function note(next: NextState, error: SyncError | undefined): void {
  next.problems = report(next.problems, 'message', error);
  // An upload must not overwrite a value that this client could not read.
  if (error) next.loading = outdate(next.loading);
}

export function onPush(next: NextState, wire: unknown, rules: Rules): void {
  const reading = read(next, wire, rules);
  note(next, reading.error);
  if (!reading.error) confirm(next, reading.fields, wire, {}, rules);
}

/**
 * The load has failed for good. A save that it was made for fails with it. Edits that were only
 * waiting for the first load stay unsaved, and go when a later one works.
 */
function endWithoutLoad(next: NextState, load: Load, error: SyncError, rules: Rules): void {
  if (isTooEarly(load, next.loading) && !next.ending) {
    loadNow(next, rules);
    return;
  }
  const isAll = uploadLoadWait(next, rules);
  const waiting = editsAwaitingLoad(next, rules);
  const hasBegun = next.saving.is === 'ready' || next.saving.is === 'awaitingLoad';
  if (hasBegun && (isAll || waiting.size)) stall(next, waiting, error, rules);
  if (!isAll) proceed(next, rules, 'loadFailed');
}

export function onLoaded(
  next: NextState,
  load: Load,
  { wire, isGuarded }: Answer,
  rules: Rules,
): void {
  // An answer proves the browser's offline flag wrong.
  next.online ||= !rules.obeyOffline;
  if (next.saving.is === 'offline') next.saving = wake(next.saving);
  next.problems = report(next.problems, 'load');
  next.loading = setGuarded(stop(next.loading), isGuarded);

  const reading = wire === undefined ? undefined : read(next, wire, rules);
  // Angular's HttpClient gives `null` for an empty body. Only a codec can mean more by it.
  if (reading?.error && wire !== null) {
    note(next, reading.error);
    next.loading = giveUp(next.loading);
    endWithoutLoad(next, load, reading.error, rules);
    return;
  }
  next.loading = succeed(next.loading);
  if (reading && !reading.error) {
    note(next, undefined);
    // A codec's `decode` gives a patch, whose gaps say nothing.
    const fields = rules.codec ? reading.fields : asWhole(next.document, reading.fields, rules);
    confirm(next, fields, wire, { asked: load.asked }, rules);
  }

  // This load tells what became of dropped edits, unless it left before they were dropped.
  const isEarly = isTooEarly(load, next.loading);
  let document = rebaseOnLoaded(next.document, rules);
  if (document !== next.document) {
    const { unsaved } = document;
    document = validateEdits(document, flightOf(next.saving)?.edits, true, rules);
    // Only an intent starts a debounce's timer, so an edit that is valid now must not wait for one.
    document = endDebounce(document, (key) => unsaved.get(key)?.is === 'invalid');
  }
  next.document = keepDoubting(document, (key) => isEarly || document.unsaved.get(key));
  if (isEarly) loadNow(next, rules);
  proceed(next, rules, 'loaded');
}

export function onLoadFailed(next: NextState, load: Load, failure: Failure, rules: Rules): void {
  if (failure.status === 404 && failure.kind === 'rejected') {
    onLoaded(next, load, { wire: undefined, isGuarded: next.loading.isGuarded }, rules);
    return;
  }
  const error = errorOf(failure);
  const count = (load.streak?.count ?? 0) + 1;
  next.problems = report(next.problems, 'load', error);
  if (failure.kind === 'retry' && count < rules.attempts && !next.ending) {
    next.loading = backOff(next.loading, { count, failure });
    // Edits that only waited to share an upload go now.
    if (rules.shape.isNested) proceed(next, rules, 'loadFailed');
  } else {
    next.loading = giveUp(next.loading, failure.kind);
    endWithoutLoad(next, load, error, rules);
  }
}
