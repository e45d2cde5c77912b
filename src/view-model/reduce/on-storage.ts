import { learn } from '../document/learn.js';
import { differs, isOpen, readKnown, restoreEdits } from '../document/restore.js';
import { validateEdits } from '../document/validate.js';
import { isUnderWay } from '../loading/loading.js';
import type { StoreNews } from '../ports.js';
import type { Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import type { SyncError } from '../sync-error.js';
import { loadSoon } from './ask-load.js';
import { report } from './problems.js';
import type { Turn } from './state.js';

/** Takes in the store's news: the first read, another tab's change, or a fault. */
export function onStorage(turn: Turn, news: StoreNews, rules: Rules): void {
  const { confirmed, edits, seen = 0, error } = news;
  if (error !== undefined) turn.problems = report(turn.problems, 'storage', error);
  if (!edits) return;
  const complain = (fault: SyncError): void => {
    turn.problems = report(turn.problems, 'message', fault);
  };
  const before = turn.document;
  turn.hasRecord ||= !!confirmed;

  // Stored values fill in what the server has not told yet, or follow another tab's save.
  const known = [...(confirmed ?? [])].filter(([key]) => {
    const edit = edits.get(key);
    return !before.confirmed.get(key) || (edit && !edit.doubted && !isOpen(key, edit, rules));
  });
  const fields = readKnown(before, known, complain, rules);
  // Nothing orders another tab's reply against what this one has heard, or is about to hear.
  const isGuess = isUnderWay(turn.loading) ? fields.size : differs(before, fields, rules);
  [turn.document] = learn(before, fields, { origin: 'storage', heard: ++turn.clock }, rules);
  if (isGuess) loadSoon(turn, rules);

  const inFlight = flightOf(turn.saving)?.edits;
  const tick = turn.clock + 1;
  const restored = restoreEdits(turn.document, { edits, seen, tick, inFlight }, complain, rules);
  turn.document = validateEdits(restored, inFlight, false, rules);
  turn.clock += edits.size;
}
