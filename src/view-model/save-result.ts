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

/** Crosses the confirmed edits off `waiting`. Returns whether all went well, once that is known. */
function outcome(step: Step, waiting: Map<string, Edit>, rules: Rules): boolean | undefined {
  const { event, state } = step;
  if (event.tag === 'clear') return false;
  const saved = event.tag === 'saved' ? event.flight.edits : undefined;
  for (const [key, { intent, value }] of waiting) {
    const edit = state.unsaved.get(key);
    if ((saved?.get(key)?.intent ?? 0) >= intent) waiting.delete(key);
    else if (state.refusal?.keys.has(key)) return false;
    else if (event.tag === 'discard' && (edit?.intent ?? 0) < intent) return false;
    else if (event.tag === 'storage' && isLostElsewhere(state, key, value, rules)) return false;
    else if (!edit) waiting.delete(key);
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
