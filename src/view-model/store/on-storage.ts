import { some } from '../../shared/lists.js';
import { holdOf, isConfirmed } from '../document/document.js';
import { learn } from '../document/learn.js';
import { union } from '../document/table.js';
import { validateEdits } from '../document/validate.js';
import { isUnderWay, mix } from '../loading/loading.js';
import type { StoreNews } from '../ports/store.js';
import { checkGuess } from '../reduce/ask-load.js';
import { endRefusalOf, report } from '../reduce/problems.js';
import type { NextState } from '../reduce/state.js';
import type { Rules } from '../rules.js';
import { flightOf, wake } from '../saving/saving.js';
import type { SyncError } from '../sync-error.js';
import { isOpen, readKnown } from './read-stored.js';
import { restoreEdits } from './restore.js';

/** Takes in the store's news: the first read, another tab's change, or a fault. */
export function onStorage(next: NextState, news: StoreNews, rules: Rules): void {
  const { confirmed, edits, seen = 0, error } = news;
  if (error !== undefined) next.problems = report(next.problems, 'storage', error);
  if (!edits) return;
  const complain = (fault: SyncError): void => {
    next.problems = report(next.problems, 'message', fault);
  };
  const before = next.document;
  next.hasRecord ||= !!confirmed;

  // Stored values fill in what the server has not told yet, or follow another tab's save.
  const known = [...(confirmed ?? [])].filter(([key]) => {
    const edit = edits.get(key);
    return !before.confirmed.get(key) || (edit && !edit.doubted && !isOpen(key, edit, rules));
  });
  const fields = readKnown(before, known, complain, rules);
  edits.forEach(({ revision }, key) => {
    const heard = fields.get(key);
    if (heard && revision !== undefined) fields.set(key, { ...heard, revision });
  });
  // Nothing orders another tab's reply against what this one has heard, or is about to hear.
  const isGuess = some(
    fields,
    ([key, { value }]) => isUnderWay(next.loading) || !isConfirmed(before, key, value, rules),
  );
  const learned = learn(before, fields, { origin: 'storage', heard: ++next.clock }, rules);
  next.document = learned.document;
  if (learned.isNews) next.loading = mix(next.loading);
  if (isGuess) checkGuess(next, rules);

  const flight = flightOf(next.saving);
  const inFlight = flight === next.left ? flight?.edits : undefined;
  const tick = next.clock + 1;
  const restored = restoreEdits(next.document, { edits, seen, tick, inFlight }, complain, rules);
  const isChanged = (key: string): boolean => restored.unsaved.get(key) !== before.unsaved.get(key);
  next.overruled = union(
    next.overruled,
    [...edits.keys()].filter((key) => inFlight?.has(key)),
  );
  // A save that has not left is put together again, without what was replaced or discarded.
  if (flight && !inFlight && some(flight.edits.keys(), isChanged)) {
    next.saving = wake(next.saving);
    next.ending &&= 'flushing';
  }
  next.document = validateEdits(restored, flightOf(next.saving)?.edits, false, rules);
  next.clock += edits.size;

  // What another tab has corrected, saved or discarded is no longer this one's refusal.
  const isReplaced = (key: string): boolean =>
    isChanged(key) && holdOf(restored.unsaved.get(key)) !== 'refused';
  next.problems = endRefusalOf(next.problems, isReplaced, rules);
}
