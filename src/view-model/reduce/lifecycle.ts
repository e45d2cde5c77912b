import { endDebounce, mapEdits } from './edits.js';
import { loadNow } from './loads.js';
import { proceed } from './next-upload.js';
import { initialState, update, type Rules, type State } from './state.js';

/** Leaves `phase`, if the state is in it, to load and listen. */
export const runFrom = (phase: State['phase'], state: State, rules: Rules): State =>
  state.phase === phase ? loadNow(update(state, { phase: 'running' }), rules) : state;

export function setOnline(state: State, online: boolean, rules: Rules): State {
  if (online === state.online) return state;
  const changed = update(state, { online, stale: true });
  return online ? proceed(loadNow(changed, rules), rules, true) : changed;
}

/**
 * Forgets the account. When the store turns out to have been wiped from outside, the edits made
 * since it was last seen whole (`keepAfter`) belong to whoever is there now.
 */
export function clear(before: State, keepAfter: number, rules: Rules): State {
  const { clock, lastEdit, online, ending } = before;
  const { unsaved } = mapEdits(before, (edit) =>
    edit.intent > keepAfter && edit.at === undefined ? edit : undefined,
  );
  const phase = before.phase === 'new' ? 'new' : 'cleared';
  const state: State = update(initialState(), { phase, clock, lastEdit, online, ending, unsaved });
  return unsaved.size ? proceed(runFrom('cleared', state, rules), rules) : state;
}

export function dispose(state: State, rules: Rules): State {
  const ending = rules.hold === 'draft' ? 'draining' : 'flushing';
  return proceed(
    endDebounce(update(state, { ending, load: undefined, loadPause: undefined })),
    rules,
  );
}
