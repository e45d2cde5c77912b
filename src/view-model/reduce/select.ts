import { overlay, own, type Fields } from '../../shared/json.js';
import type { Step } from '../events.js';
import type { ViewState } from '../types.js';
import type { Edit, Rules, State } from './state.js';

export function confirmedValue(state: State, key: string, rules: Rules): unknown {
  const fact = state.confirmed.get(key);
  return fact ? fact.value : own(rules.initial, key);
}

export function shownValue(state: State, key: string, rules: Rules): unknown {
  const edit = rules.optimistic && state.unsaved.get(key);
  return edit ? edit.value : confirmedValue(state, key, rules);
}

export const shownValues = (state: State, rules: Rules): Fields =>
  overlay(rules.initial, state.confirmed, rules.optimistic ? state.unsaved : undefined);

/** The part of an edit that this tab may upload now. */
export const duePart = (edit: Edit | undefined): Edit | undefined =>
  edit?.hold || edit?.foreign ? edit.submitted : edit;

export const isStarting = ({ phase }: State): boolean => phase === 'new' || phase === 'restoring';

/** An upload of the whole value, or one that met a conflict, has to be built on a fresh load. */
export const awaitsLoad = (state: State, rules: Rules): boolean =>
  rules.canLoad && state.stale && (rules.overwrites || state.conflicts > 0);

/** Disposed, with no reply to wait for and no edit that waits for the store to be read. */
export const isFinished = (state: State): boolean =>
  !!state.ending && !state.flight && !(state.phase === 'restoring' && state.unsaved.size);

/** Whether a step changed the requests, timers or listeners that the state calls for. */
export const asksForWork = ({ before, state }: Step): boolean =>
  (before.flight ?? before.pause) !== (state.flight ?? state.pause) ||
  (before.load ?? before.loadPause) !== (state.load ?? state.loadPause) ||
  before.phase !== state.phase ||
  before.ending !== state.ending ||
  before.online !== state.online;

export function statusOf(state: State): ViewState<Fields>['status'] {
  if (isStarting(state)) return 'starting';
  // The load after a conflict is part of the save.
  if (state.flight || (state.conflicts && state.load?.failed === 0)) return 'saving';
  if (state.refusal) return 'error';
  if (!state.unsaved.size) return 'idle';
  const delayed = !state.online || state.unanswered || state.conflicts;
  return delayed && [...state.unsaved].some(([, edit]) => duePart(edit)) ? 'offline' : 'unsaved';
}

export function fieldStatusOf(
  state: State,
  key: string,
): 'saved' | 'unsaved' | 'saving' | 'failed' {
  const edit = state.unsaved.get(key);
  if (state.flight?.edits.has(key)) return 'saving';
  if (state.refusal?.keys.has(key) || edit?.hold === 'refused') return 'failed';
  return edit ? 'unsaved' : 'saved';
}
