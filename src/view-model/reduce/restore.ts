import { same } from '../../shared/json.js';
import type { StorageEvent } from '../events.js';
import { learn } from './learn.js';
import { loadSoon } from './loads.js';
import { report } from './problems.js';
import { readPatch, type Reading } from './read.js';
import { confirmedValue } from './select.js';
import { update, type Rules, type State } from './state.js';

/** Takes in the store's news: the first read, another tab's change, or a fault. */
export function restore(before: State, event: StorageEvent, rules: Rules): State {
  const { confirmed = {}, edits, seen = 0, error } = event;
  let state = error === undefined ? before : report(before, 'storage', error);
  if (!edits) return state;

  /** A fault is reported, and the fields that it does not name are still taken. */
  function check(patch: Reading['fields']): Reading['fields'] {
    if (!patch.length) return patch;
    const { fields, error: fault } = readPatch(state, Object.fromEntries(patch), rules);
    if (!fault) return fields;
    state = report(state, 'message', fault);
    const rest = patch.filter(([key]) => !fault.fields.includes(key));
    return rest.length < patch.length ? check(rest) : [];
  }

  // Stored values fill in what the server has not told yet, or follow another tab's save.
  const facts = check(
    Object.entries(confirmed).filter(
      ([key]) =>
        !state.confirmed.has(key) || (edits.has(key) && edits.get(key)?.value === undefined),
    ),
  );
  state = learn(state, facts, { origin: 'storage' }, rules);
  // Nothing orders another tab's reply against what this one has heard, or is about to hear.
  if (
    facts.some(([key, value]) => state.load ?? !same(value, confirmedValue(before, key, rules)))
  ) {
    state = loadSoon(state, rules);
  }

  const open = [...edits].filter(([, { value }]) => value !== undefined);
  const values = new Map(check(open.map(([key, { value }]) => [key, value])));
  const unsaved = new Map(state.unsaved);
  const doubted = new Set(state.doubted);
  const stamps = [...edits.values()].map(({ at }) => at);

  for (const [key, { at, hold, foreign, value }] of edits) {
    const isOpen = value !== undefined;
    if (isOpen && !values.has(key)) continue;
    // The store cannot know whether an edit was sent.
    if (isOpen) doubted.add(key);
    const mine = unsaved.get(key);
    if (mine && !mine.at && mine.intent > seen) continue;

    // Our older edit may land after the other tab's, so the later value has to follow it.
    const isRacing = !hold && state.flight?.edits.has(key);
    if (isOpen || isRacing) {
      unsaved.set(key, {
        value: isOpen ? values.get(key) : confirmedValue(state, key, rules),
        // The fields of one intent share a stamp.
        intent: state.clock + 1 + stamps.indexOf(at),
        hold: hold === 'refused' || hold === rules.hold ? hold : undefined,
        at,
        foreign: foreign && !isRacing,
      });
    } else {
      unsaved.delete(key);
      doubted.delete(key);
    }
  }
  return update(state, { clock: state.clock + edits.size, unsaved, doubted });
}
