import {
  EMPTY,
  exhaustMap,
  groupBy,
  map,
  merge,
  mergeMap,
  switchMap,
  take,
  type Observable,
} from 'rxjs';
import { changedKeys } from '../document/document.js';
import type { Event, Step } from '../reduce/events.js';
import { ruleFor, type Debounce, type Rules } from '../rules.js';
import type { Context } from './context.js';
import { wait } from './retry-timer.js';

/** The debounces of the fields that a step has changed. */
function debouncesOf({ before, state }: Step, rules: Rules): Debounce[] {
  const keys = changedKeys(before.document, state.document);
  return [...new Set(keys.map((key) => ruleFor(key, rules).debounce))].filter(({ ms }) => ms);
}

/** Says when each debounce is over: after its quiet time, or `maxWaitMs` after its first edit. */
export function debounce(edit$: Observable<Step>, { options, rules }: Context): Observable<Event> {
  const { debounceMs, fields, maxWaitMs } = options;
  if (!rules.canSave || rules.isManual || !(fields ?? debounceMs)) return EMPTY;
  return edit$.pipe(
    // Without `fields` there is one debounce, and every edit starts it again.
    mergeMap((step) => (fields ? debouncesOf(step, rules) : [rules.fields.general.debounce])),
    groupBy((debounce) => debounce),
    mergeMap((again$) => {
      // Not `debounceTime`, which reads the wall clock and waits longer if that is set back.
      const quiet$ = merge([again$.key], again$).pipe(switchMap(({ ms }) => wait(ms)));
      const over$ = maxWaitMs === undefined ? quiet$ : merge(quiet$, wait(maxWaitMs));
      return again$.pipe(
        exhaustMap(() => over$.pipe(take(1))),
        map((): Event => ({ tag: 'due', debounce: again$.key })),
      );
    }),
  );
}
