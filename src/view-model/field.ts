import { filter, map, type Observable, type ObservedValueOf } from 'rxjs';
import type { Queue } from '../operators/queue.js';
import { watch } from '../operators/watch.js';
import { sharedGetter } from '../shared/getter.js';
import { same } from '../shared/json.js';
import type { Step } from './events.js';
import { fieldStatusOf, shownValue } from './reduce/select.js';
import type { Rules, State } from './reduce/state.js';
import type { Field } from './types.js';
import { hasMoved } from './view.js';

type Change = ObservedValueOf<Field<unknown>['changes$']>;

const withValue = /* @__PURE__ */ sharedGetter('value');

function originOf({ event, before, state }: Step, key: string, value: unknown): Change['origin'] {
  if (state.refusal?.keys.has(key) && !before.refusal?.keys.has(key)) return 'rollback';
  switch (event.tag) {
    case 'saved':
      // Without `optimistic`, this is when the user's own value shows.
      return same(event.flight.edits.get(key)?.value, value) ? 'user' : 'server';
    case 'sync':
    case 'loaded':
      return 'server';
    case 'storage':
      return 'storage';
    case 'discard':
    case 'clear':
      return 'rollback';
    default:
      return 'user';
  }
}

/** `step$` carries only the steps that touch this field. */
export function createField(
  key: string,
  step$: Observable<Step>,
  current: () => State,
  set: (value: unknown) => void,
  queue: Queue,
  rules: Rules,
): Field<unknown> {
  const read = (): unknown => shownValue(current(), key, rules);
  const members = {
    set,
    value$: watch(queue, step$, read, same),
    status$: watch(queue, step$, () => fieldStatusOf(current(), key)),
    changes$: step$.pipe(
      filter((step) => hasMoved(step, key, rules)),
      map((step) => {
        const value = shownValue(step.state, key, rules);
        const previous = shownValue(step.before, key, rules);
        return { value, previous, origin: originOf(step, key, value) };
      }),
    ),
  };
  return withValue(members, read);
}
