import {
  EMPTY,
  catchError,
  defer,
  distinctUntilChanged,
  map,
  merge,
  share,
  switchMap,
  tap,
  type Observable,
} from 'rxjs';
import { contain } from '../../operators/contain.js';
import { connectivity, documentEvent, isHidden, windowEvent } from '../../shared/page.js';
import type { Event, Step } from '../reduce/events.js';
import type { State } from '../reduce/state.js';
import type { Context } from './context.js';
import { pushes } from './pushes.js';

const during = (
  phase$: Observable<State['phase']>,
  applies: (phase: State['phase']) => boolean,
  event$: Observable<Event>,
): Observable<Event> =>
  phase$.pipe(
    map(applies),
    distinctUntilChanged(),
    switchMap((isOn) => (isOn ? event$ : EMPTY)),
  );

/** Listens to the network, the page and the server's pushes, each only while it matters. */
export function surroundings(work$: Observable<Step>, context: Context): Observable<Event> {
  let mayConnect = true;
  const page$ = defer(() =>
    merge(
      contain(context.options.online$ ?? connectivity()).pipe(
        map((online): Event => ({ tag: 'online', online })),
        // A broken signal must not hold edits back for good.
        catchError((error: unknown): Event[] => [
          { tag: 'sourceFailed', error },
          { tag: 'online', online: true },
        ]),
        tap((event) => {
          if (event.tag === 'online') mayConnect = event.online || !context.rules.obeyOffline;
        }),
      ),
      documentEvent('visibilitychange').pipe(
        map((): Event => ({ tag: isHidden() ? 'due' : 'visible' })),
      ),
      windowEvent('pagehide').pipe(map((): Event => ({ tag: 'due', isLeaving: true }))),
    ),
  );
  // After `dispose()` nothing is listened to, as before the start.
  const phase$ = work$.pipe(
    map(({ state }) => (state.ending ? 'new' : state.phase)),
    distinctUntilChanged(),
    share(),
  );
  return merge(
    during(phase$, (phase) => phase !== 'new', page$),
    during(
      phase$,
      (phase) => phase === 'running',
      pushes(work$, () => mayConnect, context),
    ),
  );
}
