import { copy, isRecord, same, type Fields } from '../../shared/json.js';
import { messageOf, syncError } from '../sync-error.js';
import { loadSoon } from './loads.js';
import { report } from './problems.js';
import { confirmedValue, duePart, isStarting, statusOf } from './select.js';
import { update, type Edit, type Edits, type Rules, type State } from './state.js';
import { withChanges } from './table.js';

/** Replaces each edit with what `change` makes of it; `undefined` drops it. */
export function mapEdits(
  state: State,
  change: (edit: Edit, key: string) => Edit | undefined,
): State {
  const unsaved = new Map<string, Edit>();
  state.unsaved.forEach((edit, key) => {
    const next = change(edit, key);
    if (next) unsaved.set(key, next);
  });
  return update(state, { unsaved });
}

/** Like `mapEdits`, for those of `sent` that no later edit has replaced. */
export const mapSent = (
  state: State,
  sent: Edits,
  change: (edit: Edit, key: string) => Edit | undefined,
): State =>
  mapEdits(state, (edit, key) => {
    const due = duePart(edit);
    if (!due || due.intent !== sent.get(key)?.intent) return edit;
    const next = change(due, key);
    // A draft on top is the user's latest word, whatever becomes of the value under it.
    return due === edit ? next : { ...edit, submitted: duePart(next) };
  });

/**
 * Compares with the state as it is now, not with the previous intent. That is why an edit which
 * the server or a rollback undid counts as new when the user makes it again.
 */
function isNew(state: State, key: string, value: unknown, rules: Rules): boolean {
  if (value === undefined) return false;
  const edit = state.unsaved.get(key);
  if (edit) return edit.hold === 'refused' || edit.hold === 'stalled' || !same(edit.value, value);
  // Until the store is read, what the screen shows is only a default.
  if (isStarting(state) || state.doubted.has(key)) return true;
  return !same(confirmedValue(state, key, rules), value);
}

export function applyIntent(state: State, patch: unknown, rules: Rules): State {
  try {
    if (!isRecord(patch)) throw new TypeError('an intent must be an object');
    return addEdits(state, patch, rules);
  } catch (cause) {
    // Reading the patch runs the app's getters, and one that throws must not end the streams.
    return report(state, 'intent', syncError('invalid', `Not applied: ${messageOf(cause)}`, cause));
  }
}

function addEdits(state: State, patch: Fields, rules: Rules): State {
  if (rules.lock && ['saving', 'error'].includes(statusOf(state))) return state;
  const keys = Object.keys(patch).filter((key) => isNew(state, key, patch[key], rules));
  if (!keys.length) return state;

  const { hold } = rules;
  const intent = state.clock + 1;
  const { unsaved } = state.hasStalled
    ? mapEdits(state, (edit) => (edit.hold === 'stalled' ? { ...edit, hold } : edit))
    : state;
  const edits = keys.map((key): [string, Edit] => {
    const submitted = hold === 'draft' ? duePart(unsaved.get(key)) : undefined;
    // Copied, or a caller who changes an array and sends it again would seem to change nothing.
    return [key, { value: copy(patch[key]), intent, hold, submitted }];
  });
  const edited = update(state, {
    clock: intent,
    lastEdit: intent,
    unsaved: withChanges(unsaved, edits),
    hasStalled: false,
    refusal: undefined,
  });
  return report(edited, 'intent');
}

export const endDebounce = (state: State): State =>
  mapEdits(state, (edit) => (edit.hold === 'debounce' ? { ...edit, hold: undefined } : edit));

/** Makes every held edit due. Saving a draft that another tab began makes it this tab's. */
export function submit(state: State): State {
  const clock = state.clock + 1;
  return mapEdits(update(state, { clock, refusal: undefined }), (edit) =>
    edit.hold ? { value: edit.value, intent: edit.foreign ? clock : edit.intent } : edit,
  );
}

/** The fields that stay in doubt. */
export const doubtedIf = ({ doubted }: State, stays: (key: string) => boolean): State['doubted'] =>
  doubted.size ? new Set([...doubted].filter(stays)) : doubted;

export function valuesOf(edits: Edits): Map<string, unknown> {
  const values = new Map<string, unknown>();
  edits.forEach(({ value }, key) => values.set(key, value));
  return values;
}

/** An edit that was dropped may have landed all the same, and only a load can tell. */
export const checkDropped = (state: State, rules: Rules): State =>
  doubtedIf(state, (key) => !state.unsaved.has(key)).size ? loadSoon(state, rules) : state;

export function discard(state: State, rules: Rules): State {
  const inFlight = mapEdits(state, (_, key) => {
    const sent = state.flight?.edits.get(key);
    return sent && { value: sent.value, intent: sent.intent };
  });
  return checkDropped(inFlight, rules);
}
