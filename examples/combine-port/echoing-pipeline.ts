import { BehaviorSubject, combineLatest, distinctUntilChanged, map, mergeMap, skip } from 'rxjs';
import type { Api, Toggles } from './api.js';

/**
 * Do not copy this one. The user and the server write to the same two subjects, so by the time a
 * value is in the pipeline nobody can tell whose it was.
 */
export function echoingPipeline(api: Api) {
  const first$ = new BehaviorSubject(false);
  const second$ = new BehaviorSubject(false);

  combineLatest([first$, second$])
    .pipe(
      map(([first, second]) => ({ first, second })),
      distinctUntilChanged((a, b) => a.first === b.first && a.second === b.second),
      skip(1),
      mergeMap((values) => api.update(values)),
    )
    // The reply is dropped: written to the subjects, it would be uploaded in turn, without end.
    .subscribe();

  function receive({ first, second }: Toggles): void {
    first$.next(first);
    second$.next(second);
  }

  return { first$, second$, receive };
}
