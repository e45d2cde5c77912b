import type { Failure } from '../../shared/failure.js';
import type { SyncError } from '../sync-error.js';
import { doubtedIf } from './edits.js';
import { giveUp } from './failures.js';
import { loadNow } from './loads.js';
import { hear } from './messages.js';
import { dueEdits, proceed } from './next-upload.js';
import { errorOf, isDefinite, report } from './problems.js';
import { readWire } from './read.js';
import { awaitsLoad } from './select.js';
import { update, type Load, type Rules, type State } from './state.js';

/** No load is coming. A retry that needed one fails with it; a first upload goes on waiting. */
function withoutLoad(state: State, error: SyncError, rules: Rules): State {
  if (state.loadAgain) return loadNow(state, rules);
  if (!awaitsLoad(state, rules)) return proceed(state, rules);
  const retrying = (state.conflicts || state.unanswered) && !state.flight && !state.pause;
  return retrying ? giveUp(state, dueEdits(state), error, 'stalled') : state;
}

export function finishLoad(before: State, load: Load, wire: unknown, rules: Rules): State {
  // An answer proves the browser's offline flag wrong.
  const online = before.online || !rules.obeyOffline;
  const pause = before.pause?.failure && before.pause;
  const answered = report(update(before, { load: undefined, online, pause }), 'load');
  // Angular's HttpClient gives `null` for an empty body. Only a codec can mean more by it.
  const isEmpty = wire === undefined || (wire === null && readWire(before, wire, rules).error);
  const [state, error] = isEmpty ? [answered] : hear(answered, wire, rules, load.asked);
  if (error) return withoutLoad(state, error, rules);

  // This load tells what became of dropped edits, unless it left before they were dropped.
  const doubted = doubtedIf(state, (key) => state.loadAgain || state.unsaved.has(key));
  const fresh = update(state, { doubted, stale: false });
  return proceed(fresh.loadAgain ? loadNow(fresh, rules) : fresh, rules);
}

export function failLoad(before: State, load: Load, failure: Failure, rules: Rules): State {
  if (failure.status === 404) return finishLoad(before, load, undefined, rules);
  const error = errorOf(failure);
  const state = report(update(before, { load: undefined }), 'load', error);
  const failed = load.failed + 1;
  if (isDefinite(failure) || failed >= rules.attempts) return withoutLoad(state, error, rules);
  return update(state, { stale: true, loadPause: { failed, failure } });
}
