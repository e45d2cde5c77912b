import { EMPTY, distinctUntilChanged, interval, startWith, switchMap, type Observable } from 'rxjs';
import { LONGEST_TIMER_MS } from '../shared/back-off.js';
import { isHidden, visibility } from '../shared/page.js';

/** Whether the page shows, now and on each change. Call it when subscribing. */
export const isVisible = (): Observable<boolean> =>
  visibility().pipe(startWith(!isHidden()), distinctUntilChanged());

/** Ticks every `ms`, and rests while the page is hidden. Call it when subscribing. */
export const ticksWhileVisible = (ms: number): Observable<unknown> =>
  isVisible().pipe(
    switchMap((visible) => (visible ? interval(Math.min(ms, LONGEST_TIMER_MS)) : EMPTY)),
  );
