import { EMPTY, Observable, distinctUntilChanged, map, switchMap } from 'rxjs';
import { request, type Call } from '../../outcome/request.js';
import type { Document } from '../document/document.js';
import type { Load } from '../loading/loading.js';
import type { RemotePort } from '../ports.js';
import type { Event, Step } from '../reduce/events.js';
import { expectation, type Context } from './context.js';
import { retryTimer } from './retry-timer.js';

function callFor(load: Load, { confirmed }: Document, context: Context): Call<Event> {
  const remote: RemotePort | undefined = context.options.remote;
  return {
    make: ({ signal }) => remote?.load?.({ signal }),
    expectation: expectation('load', confirmed, context),
    report: (outcome) =>
      outcome.failure
        ? { tag: 'loadFailed', load, failure: outcome.failure }
        : { tag: 'loaded', load, wire: outcome.value, isGuarded: remote?.isGuarded?.() },
  };
}

/** Carries out the load, or the wait before one, that the state describes. */
export const loads = (work$: Observable<Step>, context: Context): Observable<Event> =>
  work$.pipe(
    distinctUntilChanged((a, b) => a.state.loading.request === b.state.loading.request),
    switchMap(({ state: { loading, document, online } }) => {
      const load = loading.request;
      if (load.is === 'none') return EMPTY;
      if (load.is === 'backingOff') {
        const over$ = retryTimer(load.streak, online, context.options);
        return over$.pipe(map((): Event => ({ tag: 'retryLoad' })));
      }
      return new Observable<Event>((to) => request(callFor(load, document, context), to));
    }),
  );
