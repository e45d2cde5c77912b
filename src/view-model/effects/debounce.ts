import {
  EMPTY,
  exhaustMap,
  groupBy,
  map,
  mergeMap,
  race,
  startWith,
  switchMap,
  take,
  type Observable,
} from 'rxjs';
import { union } from '../document/table.js';
import type { Event, Step } from '../reduce/events.js';
import type { Debounce, Rules } from '../rules.js';
import type { Context } from './context.js';
import { wait } from './retry-timer.js';

/** The debounces of the fields that a step has changed. */
function debouncesOf({ before, state }: Step, rules: Rules): Debounce[] {
  const [was, now] = [before.document, state.document];
  const keys = union(was.unsaved.changedIn(now.unsaved), was.confirmed.changedIn(now.confirmed));
  return [...new Set(keys.map((key) => rules.ruleFor(key).debounce))].filter(({ ms }) => ms);
}

/** Says when each debounce is over: after its quiet time, or `maxWaitMs` after its first edit. */
export function debounce(edit$: Observable<Step>, { options, rules }: Context): Observable<Event> {
  const { debounceMs, fields, maxWaitMs } = options;
  if (!rules.canSave || rules.isManual || !(fields ?? debounceMs)) return EMPTY;
  return edit$.pipe(
    // Without `fields` there is one debounce, and every edit starts it again.
    mergeMap((step) => (fields ? debouncesOf(step, rules) : [rules.ruleFor('').debounce])),
    groupBy((debounce) => debounce),
    mergeMap((again$) => {
      // Not `debounceTime`, which reads the wall clock and waits longer if that is set back.
      const quiet$ = again$.pipe(
        startWith(again$.key),
        switchMap(({ ms }) => wait(ms)),
      );
      const over$ = maxWaitMs === undefined ? quiet$ : race(quiet$, wait(maxWaitMs));
      return again$.pipe(
        exhaustMap(() => over$.pipe(take(1))),
        map((): Event => ({ tag: 'due', debounce: again$.key })),
      );
    }),
  );
}
