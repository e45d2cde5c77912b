import { EMPTY, distinctUntilChanged, map, switchMap, type Observable } from 'rxjs';
import type { Context } from './context.js';
import type { Event, Step } from './events.js';
import { request } from './request.js';
import { retryTimer } from './retry-timer.js';

/** Carries out the load, or the wait before one, that the state describes. */
export const loads = (work$: Observable<Step>, { options }: Context): Observable<Event> =>
  work$.pipe(
    distinctUntilChanged(
      (a, b) => a === b,
      ({ state }) => state.load ?? state.loadPause,
    ),
    switchMap(({ state: { load, loadPause, online } }) => {
      if (load) {
        return request(
          ({ signal }) => options.remote?.load?.({ signal }),
          (wire) => ({ tag: 'loaded', load, wire }),
          (failure) => ({ tag: 'loadFailed', load, failure }),
          options,
        );
      }
      if (!loadPause) return EMPTY;
      return retryTimer(loadPause, online, options).pipe(map((): Event => ({ tag: 'retryLoad' })));
    }),
  );
