import { filter, fromEvent, merge, of, switchMap, takeUntil, type Observable } from 'rxjs';
import { nextFrame } from './next-frame.js';

/**
 * Emits when a native checkbox would start to match `:user-invalid`, which browsers do not apply to
 * custom elements: when the user has changed it, or has been told that its form is invalid.
 */
export function validityShown(host: HTMLElement): Observable<unknown> {
  const root = host.getRootNode() as Document | ShadowRoot;
  // A silent checkValidity() fires `invalid` too. Only a report puts the focus on what is wrong.
  const reported$ = fromEvent(host, 'invalid').pipe(
    switchMap(() =>
      root.activeElement === host ? of(0) : fromEvent(root, 'focusin').pipe(takeUntil(nextFrame())),
    ),
  );
  return merge(reported$, fromEvent(host, 'change').pipe(filter(({ target }) => target === host)));
}
