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
import { allAwaitLoad, editsAwaitingLoad } from './select.js';
import type { Turn } from './state.js';

/** Confirms what the server said. Where the order of two messages is a guess, a load decides. */
export function confirm(
  turn: Turn,
  fields: Message,
  wire: unknown,
  { asked, sent }: Pick<Source, 'asked' | 'sent'>,
  rules: Rules,
): void {
  const revision = readRevision(wire, rules);
  const source = { origin: 'server', heard: ++turn.clock, revision, asked, sent } as const;
  const [document, isGuess] = learn(turn.document, fields, source, rules);
  turn.document = document;
  if (isGuess) loadSoon(turn, rules);
}

const read = ({ document, saving }: Turn, wire: unknown, rules: Rules): Reading =>
  readWire(document, wire, flightOf(saving) ?? saving.lost, false, rules);

function note(turn: Turn, error: SyncError | undefined): void {
  turn.problems = report(turn.problems, 'message', error);
  // An upload must not overwrite a value that this client could not read.
  if (error) turn.loading = outdate(turn.loading);
}

export function onPush(turn: Turn, wire: unknown, rules: Rules): void {
  const reading = read(turn, wire, rules);
  note(turn, reading.error);
  if (!reading.error) confirm(turn, reading.fields, wire, {}, rules);
}

/**
 * The load has failed for good. A save that it was made for fails with it. Edits that were only
 * waiting for the first load stay unsaved, and go when a later one works.
 */
function endWithoutLoad(turn: Turn, load: Load, error: SyncError, rules: Rules): void {
  if (isTooEarly(load, turn.loading) && !turn.ending) {
    loadNow(turn, rules);
    return;
  }
  const isAll = allAwaitLoad(turn, rules);
  const waiting = editsAwaitingLoad(turn, rules);
  const hasBegun = turn.saving.is === 'ready' || turn.saving.is === 'awaitingLoad';
  if (hasBegun && (isAll || waiting.size)) stall(turn, waiting, error, rules);
  if (!isAll) proceed(turn, rules, 'loadFailed');
}

export function onLoaded(turn: Turn, load: Load, { wire, isGuarded }: Answer, rules: Rules): void {
  // An answer proves the browser's offline flag wrong.
  turn.online ||= !rules.obeyOffline;
  if (turn.saving.is === 'offline') turn.saving = wake(turn.saving);
  turn.problems = report(turn.problems, 'load');
  turn.loading = setGuarded(stop(turn.loading), isGuarded);

  const reading = wire === undefined ? undefined : read(turn, wire, rules);
  // Angular's HttpClient gives `null` for an empty body. Only a codec can mean more by it.
  if (reading?.error && wire !== null) {
    note(turn, reading.error);
    turn.loading = giveUp(turn.loading);
    endWithoutLoad(turn, load, reading.error, rules);
    return;
  }
  turn.loading = succeed(turn.loading);
  if (reading && !reading.error) {
    note(turn, undefined);
    // A codec's `decode` gives a patch, whose gaps say nothing.
    const fields = rules.codec ? reading.fields : asWhole(turn.document, reading.fields, rules);
    confirm(turn, fields, wire, { asked: load.asked }, rules);
  }

  // This load tells what became of dropped edits, unless it left before they were dropped.
  const isEarly = isTooEarly(load, turn.loading);
  let document = rebaseOnLoaded(turn.document, rules);
  if (document !== turn.document) {
    const { unsaved } = document;
    document = validateEdits(document, flightOf(turn.saving)?.edits, true, rules);
    // Only an intent starts a debounce's timer, so an edit that is valid now must not wait for one.
    document = endDebounce(document, (key) => unsaved.get(key)?.is === 'invalid');
  }
  turn.document = keepDoubting(document, (key) => isEarly || document.unsaved.get(key));
  if (isEarly) loadNow(turn, rules);
  proceed(turn, rules, 'loaded');
}

export function onLoadFailed(turn: Turn, load: Load, failure: Failure, rules: Rules): void {
  if (failure.status === 404 && failure.kind === 'rejected') {
    onLoaded(turn, load, { wire: undefined, isGuarded: turn.loading.isGuarded }, rules);
    return;
  }
  const error = errorOf(failure);
  const count = (load.streak?.count ?? 0) + 1;
  turn.problems = report(turn.problems, 'load', error);
  if (failure.kind === 'retry' && count < rules.attempts && !turn.ending) {
    turn.loading = backOff(turn.loading, { count, failure });
    // Edits that only waited to share an upload go now.
    if (rules.shape.isNested) proceed(turn, rules, 'loadFailed');
  } else {
    turn.loading = giveUp(turn.loading, failure.kind);
    endWithoutLoad(turn, load, error, rules);
  }
}
