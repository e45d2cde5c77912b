import { EMPTY, distinctUntilChanged, map, switchMap, type Observable } from 'rxjs';
import { request } from '../../outcome/request.js';
import type { RemotePort } from '../ports.js';
import type { Event, Step } from '../reduce/events.js';
import { expectation, type Context } from './context.js';
import { retryTimer } from './retry-timer.js';

/** Carries out the load, or the wait before one, that the state describes. */
export const loads = (work$: Observable<Step>, context: Context): Observable<Event> =>
  work$.pipe(
    distinctUntilChanged((a, b) => a.state.loading.request === b.state.loading.request),
    switchMap(({ state: { loading, document, online } }) => {
      const load = loading.request;
      const remote: RemotePort | undefined = context.options.remote;
      if (load.is === 'none') return EMPTY;
      if (load.is === 'backingOff') {
        const over$ = retryTimer(load.streak, online, context.options);
        return over$.pipe(map((): Event => ({ tag: 'retryLoad' })));
      }
      return request(
        ({ signal }) => remote?.load?.({ signal }),
        expectation('load', document.confirmed, context),
      ).pipe(
        map((outcome): Event =>
          outcome.failure
            ? { tag: 'loadFailed', load, failure: outcome.failure }
            : { tag: 'loaded', load, wire: outcome.value, isGuarded: remote?.isGuarded?.() },
        ),
      );
    }),
  );
