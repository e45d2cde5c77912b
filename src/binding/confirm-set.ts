import { BehaviorSubject, combineLatest } from 'rxjs';
import { same } from '../shared/json.js';
import { isPromiseLike } from '../shared/promise-like.js';
import type { Asking } from './asking.js';
import type { Binding } from './types.js';
import { wrap } from './wrap.js';

/**
 * Asks `allow` before each `set()` that would change the value, and passes it on only after a yes.
 * A rejection is a no. A later `set()` voids the answer to an earlier one.
 */
export function confirmSet<T>(
  source: Binding<T>,
  allow: (next: T) => boolean | PromiseLike<boolean>,
): Binding<T> {
  const isOpen$ = new BehaviorSubject(false);
  let latest = 0;
  const confirmed = wrap(source, (next, pass) => {
    const turn = ++latest;
    const decide = (isAllowed: boolean): void => {
      if (turn !== latest) return;
      if (isOpen$.value) isOpen$.next(false);
      if (isAllowed) pass();
    };
    if (isOpen$.value) isOpen$.next(false);
    // Setting the shown value needs no permission, yet it may withdraw an edit that is not shown.
    const answer = same(next, source.value) || allow(next);
    if (isPromiseLike(answer)) {
      if (turn === latest) isOpen$.next(true);
      answer.then(decide, () => decide(false));
    } else decide(answer);
  });
  const inner$ = (source as Asking<T>).isAsking$ ?? [false];
  const isAsking$ = combineLatest([isOpen$, inner$], (own, inner) => own || inner);
  return Object.assign(confirmed, { isAsking$ });
}
