import { same } from '../shared/json.js';
import { isPromiseLike } from '../shared/promise-like.js';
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
  let latest = 0;
  return wrap(source, (next, pass) => {
    const turn = ++latest;
    const decide = (isAllowed: boolean): void => {
      if (isAllowed && turn === latest) pass();
    };
    // Setting the shown value needs no leave, yet it may withdraw an edit that is not shown.
    const answer = same(next, source.value) || allow(next);
    if (isPromiseLike(answer)) answer.then(decide, () => undefined);
    else decide(answer);
  });
}
