import type { Observable } from 'rxjs';
import { same } from '../shared/json.js';
import type { Step } from './events.js';
import { awaitsLoad, confirmedValue } from './reduce/select.js';
import type { Edit, Rules, State } from './reduce/state.js';

/** Another tab tells only how a field ended up, so any other value has to count as a refusal. */
function isLostElsewhere(state: State, key: string, value: unknown, rules: Rules): boolean {
  const edit = state.unsaved.get(key);
  return edit ? edit.hold === 'refused' : !same(confirmedValue(state, key, rules), value);
}

/** Whether `awaited` was confirmed or not, if this step tells. */
function fateOf(
  { event, before, state }: Step,
  key: string,
  awaited: Edit,
  rules: Rules,
): boolean | undefined {
  const { intent, value } = awaited;
  const edit = state.unsaved.get(key);
  const isAnswered = 'flight' in event && (event.flight.edits.get(key)?.intent ?? 0) >= intent;
  if (isAnswered && event.tag === 'saved') return true;
  if (state.refusal?.keys.has(key)) return false;
  // A later edit has replaced the refused one, so nothing was held or taken back.
  if (isAnswered && state.refusal !== before.refusal && state.refusal?.error.fields.includes(key))
    return false;
  if (event.tag === 'discard' && (edit?.intent ?? 0) < intent) return false;
  if (event.tag === 'storage' && isLostElsewhere(state, key, value, rules)) return false;
  // It turned out to be needless, perhaps from under a newer draft.
  return !edit || (edit.hold === 'draft' && !edit.submitted && !edit.foreign) ? true : undefined;
}

/** Crosses the confirmed edits off `waiting`. Returns whether all went well, once that is known. */
function outcome(step: Step, waiting: Map<string, Edit>, rules: Rules): boolean | undefined {
  const { event, state } = step;
  if (event.tag === 'clear') return false;
  for (const [key, edit] of waiting) {
    const fate = fateOf(step, key, edit, rules);
    if (fate === false) return false;
    if (fate) waiting.delete(key);
  }
  if (!waiting.size) return true;
  const loadGaveUp = event.tag.startsWith('load') && !state.load && !state.loadPause;
  return loadGaveUp && !state.flight && !state.pause && awaitsLoad(state, rules)
    ? false
    : undefined;
}

/** Follows the edits that were unsaved when `command` had its turn. */
export const saveResult = (
  step$: Observable<Step>,
  command: Step['event'],
  rules: Rules,
): Promise<boolean> =>
  new Promise((resolve) => {
    let waiting: Map<string, Edit> | undefined;
    const subscription = step$.subscribe({
      next(step) {
        if (step.event === command) waiting = new Map(step.before.unsaved);
        const result = waiting && outcome(step, waiting, rules);
        if (result === undefined) return;
        subscription.unsubscribe();
        resolve(result);
      },
      complete: () => resolve(false),
    });
  });
