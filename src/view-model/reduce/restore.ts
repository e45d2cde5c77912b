import { overlay, same } from '../../shared/json.js';
import type { StorageEvent } from '../events.js';
import { learn } from './learn.js';
import { loadSoon } from './loads.js';
import { report } from './problems.js';
import { readPatch, type Reading } from './read.js';
import { confirmedValue } from './select.js';
import type { Rules, State } from './state.js';

/** Reads `patch`. A fault is reported, and the fields that it does not name are still taken. */
function readStored(
  state: State,
  patch: Reading['fields'],
  rules: Rules,
): [State, Reading['fields']] {
  if (!patch.length) return [state, patch];
  const { fields, error } = readPatch(state, Object.fromEntries(patch), rules);
  if (!error) return [state, fields];
  const rest = patch.filter(([key]) => !error.fields.includes(key));
  const [, sound] = readStored(state, rest.length < patch.length ? rest : [], rules);
  return [report(state, 'message', error), sound];
}

/** Stored values fill in what the server has not told yet, or follow another tab's save. */
function restoreConfirmed(before: State, event: StorageEvent, rules: Rules): State {
  const stored = Object.entries(event.confirmed ?? {}).filter(
    ([key]) =>
      !before.confirmed.has(key) ||
      (event.edits?.has(key) && event.edits.get(key)?.value === undefined),
  );
  const [state, fields] = readStored(before, stored, rules);
  const moved = fields.some(([key, value]) => !same(value, confirmedValue(state, key, rules)));
  if (!fields.length) return state;
  const learned = learn(state, fields, { origin: 'storage' }, rules);
  // Nothing orders another tab's reply against what this one has heard.
  return moved ? loadSoon(learned, rules) : learned;
}

function restoreEdits(before: State, event: StorageEvent, rules: Rules): State {
  const { edits, seen = 0 } = event;
  if (!edits?.size) return before;
  const open = Object.entries(overlay({}, edits)).filter(([, value]) => value !== undefined);
  const [state, fields] = readStored(before, open, rules);
  const values = new Map(fields);
  const unsaved = new Map(state.unsaved);
  const doubted = new Set(state.doubted);
  const intents = new Map<number, number>();
  let { clock } = state;

  for (const [key, { at, hold, foreign, value }] of edits) {
    const isSettled = value === undefined;
    if (!isSettled && !values.has(key)) continue;
    // The store cannot know whether an edit was sent.
    if (!isSettled) doubted.add(key);
    const mine = unsaved.get(key);
    if (mine && mine.at === undefined && mine.intent > seen) continue;

    // Our older edit may land after the other tab's, so the later value has to follow it.
    const racing = !hold && state.flight?.edits.has(key);
    if (isSettled && !racing) {
      unsaved.delete(key);
      doubted.delete(key);
      continue;
    }
    const intent = intents.get(at) ?? ++clock;
    intents.set(at, intent);
    unsaved.set(key, {
      value: isSettled ? confirmedValue(state, key, rules) : values.get(key),
      intent,
      hold: hold === 'draft' && rules.hold !== 'draft' ? undefined : hold,
      at,
      foreign: foreign && !racing,
    });
  }
  return { ...state, clock, unsaved, doubted };
}

/** Takes in the store's news: the first read, another tab's change, or a fault. */
export function restore(before: State, event: StorageEvent, rules: Rules): State {
  const state = restoreEdits(restoreConfirmed(before, event, rules), event, rules);
  return event.error === undefined ? state : report(state, 'storage', event.error);
}
