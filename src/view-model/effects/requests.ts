// Carries out the save and the load that the state describes, and the waits between their tries.
import { EMPTY, Observable, asyncScheduler, distinctUntilChanged, map, switchMap } from 'rxjs';
import { request, type Call } from '../../outcome/request.js';
import type { Outcome } from '../../outcome/types.js';
import type { Load } from '../loading/loading.js';
import type { RemotePort } from '../ports/remote.js';
import type { Event, Step } from '../reduce/events.js';
import type { State } from '../reduce/state.js';
import type { Flight } from '../saving/flight.js';
import { whenWritten } from '../store/store.js';
import { expectation, type Context } from './context.js';
import { retryDelay, wait } from './retry-timer.js';
import { changesOf, createUpload } from './upload.js';

const wireOf = (outcome: Outcome): unknown =>
  outcome.failure ? undefined : (outcome.receipt ?? outcome.value);

function load(load: Load, { document }: State, context: Context): Observable<Event> {
  const remote: RemotePort | undefined = context.options.remote;
  const call: Call<Event> = {
    make: ({ signal }) => remote?.load?.({ signal }),
    expectation: expectation('load', document.confirmed, context),
    report: (outcome) => ({
      tag: outcome.failure ? 'loadFailed' : 'loaded',
      load,
      outcome,
      wire: wireOf(outcome),
      isGuarded: remote?.isGuarded?.(),
    }),
  };
  return new Observable((subscriber) => request(call, subscriber));
}

function save(flight: Flight, context: Context): Observable<Event> {
  const { options, rules, store } = context;
  const remote: RemotePort | undefined = options.remote;
  const changes = changesOf(flight, rules);
  // With no load, the only versions are those of the pushes.
  const basis = rules.canLoad ? flight.version : remote?.basis?.();
  const call: Call<Event> = {
    make: (exchange) => remote?.save(createUpload(flight, changes, basis, exchange, rules)),
    expectation: expectation('save', flight.base, context, rules.codec ? flight.wire : changes),
    report: (outcome) => ({
      tag: outcome.failure ? 'failed' : 'saved',
      flight,
      outcome,
      wire: wireOf(outcome),
      isGuarded: remote?.isGuarded?.(),
    }),
  };
  return new Observable((subscriber) =>
    whenWritten(store, () => {
      if (subscriber.closed) return;
      subscriber.next({ tag: 'upload', changes, id: flight.id });
      request(call, subscriber);
    }),
  );
}

/** Each new description takes the place of the last, and so aborts its request or its timer. */
const runner =
  (
    describe: (state: State) => State['saving'] | State['loading']['request'],
    tag: 'retry' | 'retryLoad',
  ) =>
  (work$: Observable<Step>, context: Context): Observable<Event> =>
    work$.pipe(
      distinctUntilChanged(Object.is, ({ state }) => describe(state)),
      switchMap(({ state }) => {
        const work = describe(state);
        if (work.is === 'inFlight') return save(work.flight, context);
        if (work.is === 'underWay') return load(work, state, context);
        if (work.is !== 'backingOff' && work.is !== 'offline') return EMPTY;
        const failed = work.is === 'backingOff' ? work.streak : undefined;
        const delay = retryDelay(failed, state.online, context.options);
        context.dueAt[tag] = asyncScheduler.now() + delay;
        return wait(delay).pipe(map(() => ({ tag })));
      }),
    );

export const uploads = /* @__PURE__ */ runner(({ saving }) => saving, 'retry');
export const loads = /* @__PURE__ */ runner(({ loading }) => loading.request, 'retryLoad');
