// Every reason for which an edit is not on its way to the server, each with a name.
import type { Batch, DueEdit, Edit } from '../document/document.js';
import { dueEdits, filterBatch } from '../document/edits.js';
import { isCurrent } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { isPart } from '../saving/flight.js';
import { flightOf, isPaused } from '../saving/saving.js';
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
  rules: Rules,
): 'backOff' | 'seemsOffline' | undefined {
  if (isPaused(saving)) return saving.is === 'offline' ? 'seemsOffline' : 'backOff';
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
 * - `neighbours`: it goes with values that another client may have changed unnoticed.
 * - `editedBeforeLoad`: the user changed a part of a value that had never been seen.
 *
 * @param isJustLoaded The confirmed values are as fresh as they can be.
 */
export function editLoadWait(
  { loading }: State,
  key: string,
  edit: DueEdit,
  rules: Rules,
  isJustLoaded?: boolean,
): 'neighbours' | 'editedBeforeLoad' | undefined {
  if (rules.canLoad && !isJustLoaded && isPart(key, rules) && !isCurrent(loading))
    return 'neighbours';
  return edit.base === undefined ? undefined : 'editedBeforeLoad';
}

/** The due edits that cannot be sent before a load has worked. */
export const editsAwaitingLoad = (state: State, rules: Rules): Batch =>
  filterBatch(
    dueEdits(state.document, rules),
    (edit, key) => uploadLoadWait(state, rules) ?? editLoadWait(state, key, edit, rules),
  );

/** All that is due, or after a joint refusal one intent's share of it. */
export function nextBatch({ document, ending }: State, rules: Rules): Batch {
  const due = dueEdits(document, rules);
  for (const { isAlone, intent } of due.values()) {
    if (isAlone && !ending) return filterBatch(due, (edit) => edit.intent === intent);
  }
  return due;
}

/**
 * What an edit waits for: its own status, one of the reasons above, or one of these.
 * - `inFlight`: the answer to its save.
 * - `maybeNeedless`: it equals the confirmed value, and the load that is coming will tell.
 * - `otherEdits`: one that is tried alone before it, or one whose load it shares an upload with.
 */
export type Wait =
  | Exclude<Edit['is'], 'due'>
  | 'inFlight'
  | 'maybeNeedless'
  | 'otherEdits'
  | NonNullable<
      ReturnType<
        | typeof pipelineWait
        | typeof pauseWait
        | typeof networkWait
        | typeof uploadLoadWait
        | typeof editLoadWait
      >
    >;

/** The first reason that applies, in the order in which `proceed` asks. None if it has no edit. */
export function waitOf(state: State, key: string, rules: Rules): Wait | undefined {
  const edit = state.document.unsaved.get(key);
  if (edit?.is !== 'due') return edit?.is;
  if (flightOf(state.saving)?.edits.get(key)?.intent === edit.intent) return 'inFlight';
  return (
    pipelineWait(state) ??
    (dueEdits(state.document, rules).has(key) ? undefined : 'maybeNeedless') ??
    networkWait(state, rules) ??
    pauseWait(state, rules) ??
    uploadLoadWait(state, rules) ??
    editLoadWait(state, key, edit, rules) ??
    'otherEdits'
  );
}
