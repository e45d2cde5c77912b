import type { Edit } from '../view-model/document/document.js';
import { isNeedless } from '../view-model/document/edits.js';
import type { State } from '../view-model/reduce/state.js';
import type { Rules } from '../view-model/rules.js';
import { flightOf } from '../view-model/saving/saving.js';
import * as waits from '../view-model/reduce/waits.js';

/** Each of the reducer's reasons comes from a function whose name ends in `Wait`. */
type Reason = ReturnType<(typeof waits)[Extract<keyof typeof waits, `${string}Wait`>]>;

/**
 * What an edit waits for: its own status, one of the reducer's reasons, or one of these.
 * - `inFlight`: the answer to its save.
 * - `checking`: the load that will tell what that answer means.
 * - `maybeNeedless`: it equals the confirmed value, and the load that is coming will tell.
 * - `otherEdits`: one that is tried alone before it, or one whose load it shares an upload with.
 */
export type Wait =
  | Exclude<Edit['is'], 'due'>
  | 'inFlight'
  | 'checking'
  | 'maybeNeedless'
  | 'otherEdits'
  | NonNullable<Reason>;

/** The first reason that applies, in the order in which `proceed` asks. None if it has no edit. */
export function waitOf(state: State, key: string, rules: Rules): Wait | undefined {
  const edit = state.document.unsaved.get(key);
  if (edit?.is !== 'due') return edit?.is;
  if (flightOf(state.saving)?.edits.get(key)?.intent === edit.intent)
    return state.saving.is === 'checking' ? 'checking' : 'inFlight';
  return (
    waits.pipelineWait(state) ??
    (isNeedless(state.document, key, edit, rules) ? 'maybeNeedless' : undefined) ??
    waits.networkWait(state, rules) ??
    waits.pauseWait(state, new Map([[key, edit]]), rules) ??
    waits.uploadLoadWait(state, rules) ??
    waits.editLoadWait(state, key, edit, rules) ??
    'otherEdits'
  );
}
