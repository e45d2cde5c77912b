import { overlay, same } from '../../shared/json.js';
import { messageOf, syncError } from '../sync-error.js';
import { doubtedIf, mapEdits, mapSent, valuesOf } from './edits.js';
import { reject } from './failures.js';
import { learn } from './learn.js';
import { loadNow } from './loads.js';
import { awaitsLoad, confirmedValue, duePart, isStarting } from './select.js';
import { update, type Edit, type Edits, type Flight, type Rules, type State } from './state.js';

export function dueEdits(state: State): Map<string, Edit> {
  const due = new Map<string, Edit>();
  state.unsaved.forEach((edit, key) => {
    const part = duePart(edit);
    if (part) due.set(key, part);
  });
  return due;
}

/** The server holds this value already, as far as anyone can tell. */
const isNeedless = (state: State, key: string, edit: Edit, rules: Rules): boolean =>
  !state.doubted.has(key) && same(edit.value, confirmedValue(state, key, rules));

function dropNeedless(state: State, rules: Rules): State {
  // The load that is coming may show that they are needed after all.
  if (state.load || state.loadPause || !state.unsaved.size) return state;
  return mapEdits(state, (edit, key) => {
    const { submitted } = edit;
    if (submitted && !isNeedless(state, key, submitted, rules)) return edit;
    if (!edit.foreign && isNeedless(state, key, edit, rules)) return undefined;
    return submitted ? { ...edit, submitted: undefined } : edit;
  });
}

/** All that is due and needed, or after a joint refusal one intent's share of it. */
function nextBatch(state: State, rules: Rules): Edits {
  const batch = dueEdits(state);
  let alone = undefined as number | undefined;
  batch.forEach((edit, key) => {
    if (isNeedless(state, key, edit, rules)) batch.delete(key);
    else if (edit.alone && !state.ending) alone ??= edit.intent;
  });
  return alone ? new Map([...batch].filter(([, edit]) => edit.intent === alone)) : batch;
}

function confirmHere(state: State, edits: Edits, rules: Rules): State {
  const settled = mapSent(state, edits, () => undefined);
  const doubted = doubtedIf(state, (key) => !edits.has(key));
  return learn(update(settled, { doubted }), valuesOf(edits), { origin: 'user' }, rules);
}

/** By intent, not by value: a server would drop a new edit that came under an old one's id. */
const repeats = (lost: Flight, edits: Edits, wire: unknown): boolean =>
  lost.edits.size === edits.size &&
  [...edits].every(([key, { intent }]) => lost.edits.get(key)?.intent === intent) &&
  same(lost.wire, wire);

function launch(state: State, edits: Edits, rules: Rules): State {
  const { codec, initial } = rules;
  const { confirmed: base, lost } = state;
  let wire: unknown;
  if (codec) {
    try {
      wire = codec.encode(overlay(initial, base, edits));
      if (!state.doubted.size && same(wire, codec.encode(overlay(initial, base)))) {
        return proceed(confirmHere(state, edits, rules), rules);
      }
    } catch (cause) {
      const error = syncError('invalid', `Cannot encode: ${messageOf(cause)}`, cause);
      return proceed(reject(state, edits, error, rules), rules);
    }
  }
  const asked = state.clock + 1;
  const id = lost && repeats(lost, edits, wire) ? lost.id : `${rules.client}-${asked}`;
  const flight = { id, asked, edits, base, wire };
  return update(state, { clock: asked, flight, ending: state.ending && 'draining' });
}

/** Typing on during an outage does not reset the back-off; having nothing left to send does. */
function endRetries(state: State): State {
  if (!state.pause && !state.unanswered && !state.conflicts) return state;
  const goesOn = [...state.unsaved].some(([, edit]) => edit.hold === 'debounce' || duePart(edit));
  return goesOn ? state : update(state, { pause: undefined, unanswered: 0, conflicts: 0 });
}

/**
 * Puts the next upload in flight, if there is one and nothing stands in its way. `urgent` skips
 * the back-off, and tries although the browser claims to be offline.
 */
export function proceed(before: State, rules: Rules, urgent = false): State {
  if (before.flight || isStarting(before) || before.ending === 'draining') return before;
  const state = dropNeedless(before, rules);
  const edits = nextBatch(state, rules);
  if (!edits.size) return endRetries(state);
  if (!rules.canSave) return confirmHere(state, edits, rules);

  if (!urgent && !state.ending) {
    if (state.pause) return state;
    if (!state.online && !rules.obeyOffline) return update(state, { pause: { failed: 0 } });
  }
  const ready = state.pause ? update(state, { pause: undefined }) : state;
  if (!state.online && rules.obeyOffline) return ready;
  if (!awaitsLoad(state, rules)) return launch(ready, edits, rules);
  return state.load || (state.loadPause && !urgent) ? ready : loadNow(ready, rules);
}
