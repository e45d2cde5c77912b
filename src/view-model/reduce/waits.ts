// Every reason for which an edit is not on its way to the server, each with a name. The devtools
// have a sentence for whatever a function named `…Wait` returns.
import { filterMap, some } from '../../shared/lists.js';
import type { Batch, DueEdit } from '../document/document.js';
import { dueEdits } from '../document/edits.js';
import { isCurrent } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { isPart } from '../saving/flight.js';
import { flightOf, isPaused, suspectsValue } from '../saving/saving.js';
import { isStarting, type State } from './state.js';

/** Why no upload can start at all. */
export function pipelineWait(state: State): 'starting' | 'anotherSave' | 'disposed' | undefined {
  if (isStarting(state)) return 'starting';
  if (flightOf(state.saving)) return 'anotherSave';
  return state.ending === 'draining' ? 'disposed' : undefined;
}

/** Why the next try is put off. `save()`, its timer and `dispose()` skip both. */
export function pauseWait(
  { saving, online }: State,
  batch: Batch,
  rules: Rules,
): 'backOff' | 'seemsOffline' | undefined {
  // If the server crashes on one value, only that value backs off.
  const isOthers =
    online && suspectsValue(saving) && !some(batch.values(), ({ failedAt }) => failedAt);
  if (isPaused(saving) && !isOthers) return saving.is === 'offline' ? 'seemsOffline' : 'backOff';
  return online || rules.obeyOffline ? undefined : 'seemsOffline';
}

/** The app's `online$` says no, which nothing skips. */
export const networkWait = ({ online }: State, rules: Rules): 'offline' | undefined =>
  online || !rules.obeyOffline ? undefined : 'offline';

/** Why every edit needs a load first: the upload is the whole value, or the last met a conflict. */
export function uploadLoadWait(
  { loading, saving }: State,
  rules: Rules,
): 'conflict' | 'wholeDocument' | undefined {
  if (!rules.canLoad || loading.values === 'fresh') return undefined;
  if (saving.streak?.of === 'conflicts') return 'conflict';
  return rules.sends === 'document' ? 'wholeDocument' : undefined;
}

/**
 * Why this edit needs a load first.
 * - `mixedVersion`: it goes under an ETag, and the values are no longer those of the last one.
 * - `neighbours`: it goes with values that another client may have changed unnoticed.
 * - `beforeLoad`: the user changed a part of a value that had never been seen.
 *
 * @param isJustLoaded The confirmed values are as fresh as they can be.
 */
export function editLoadWait(
  { loading }: State,
  key: string,
  edit: DueEdit,
  rules: Rules,
  isJustLoaded?: boolean,
): 'mixedVersion' | 'neighbours' | 'beforeLoad' | undefined {
  if (rules.canLoad && (rules.sends === 'document' || isPart(key, rules))) {
    if (loading.isMixed) return 'mixedVersion';
    if (rules.shape.isNested && !isJustLoaded && !isCurrent(loading)) return 'neighbours';
  }
  return edit.base === undefined ? undefined : 'beforeLoad';
}

/** The due edits that cannot be sent before a load has worked. */
export const editsAwaitingLoad = (state: State, rules: Rules): Batch =>
  filterMap(
    dueEdits(state.document, rules),
    (edit, key) => uploadLoadWait(state, rules) ?? editLoadWait(state, key, edit, rules),
  );

/**
 * All that is due, or after a joint failure one intent's share of it. What the server crashes on
 * goes last, and in rotation.
 */
export function nextBatch({ document, ending }: State, rules: Rules): Batch {
  const due = dueEdits(document, rules);
  let first: DueEdit | undefined;
  for (const edit of due.values()) {
    if (edit.isAlone && (!first || (edit.failedAt ?? 0) < (first.failedAt ?? 0))) first = edit;
  }
  if (!first) return due;
  const sound = filterMap(due, ({ failedAt }) => !failedAt);
  // After `dispose()` there is only one more upload.
  if (sound.size && (first.failedAt ?? ending)) return sound;
  return ending ? due : filterMap(due, ({ intent }) => intent === first.intent);
}
