import { createModel, type Effect } from 'intent-sync';
import { catchError, map, of } from 'rxjs';
import { BOTH_OFF, type Api, type Toggles } from './api.js';
import type { Presenter, Screen } from './screen.js';

export type Event =
  | { readonly type: 'start' | 'update' | 'alertDismissed' }
  | { readonly type: 'toggle1' | 'toggle2'; readonly isOn: boolean }
  | { readonly type: 'serverResponse'; readonly result: Toggles | Error };

const upload =
  (values: Toggles): Effect<Event, Api> =>
  (api) =>
    api.update(values).pipe(
      catchError((error: unknown) => of(error instanceof Error ? error : new Error(String(error)))),
      map((result) => ({ type: 'serverResponse', result })),
    );

/** Only `update` has an effect, so the server's response has no way back to the server. */
export function transduce(
  state: Screen,
  event: Event,
): { state: Screen; effects?: Effect<Event, Api>[] } {
  switch (state.phase) {
    case 'start':
      return { state: event.type === 'start' ? { phase: 'idle', values: BOTH_OFF } : state };

    case 'idle': {
      const { values } = state;
      switch (event.type) {
        case 'toggle1':
          return { state: { phase: 'idle', values: { ...values, first: event.isOn } } };
        case 'toggle2':
          return { state: { phase: 'idle', values: { ...values, second: event.isOn } } };
        case 'update':
          return { state: { phase: 'loading', values }, effects: [upload(values)] };
        default:
          return { state };
      }
    }

    case 'loading':
      if (event.type !== 'serverResponse') return { state };
      return event.result instanceof Error
        ? { state: { phase: 'error', values: state.values, message: event.result.message } }
        : { state: { phase: 'idle', values: event.result } };

    case 'error':
      if (event.type !== 'alertDismissed') return { state };
      return { state: { phase: 'idle', values: state.values } };
  }
}

export function machinePresenter(api: Api): Presenter {
  const model = createModel<Screen, Event, Api>({
    initial: { phase: 'start' },
    env: api,
    transduce,
  });
  return {
    get screen() {
      return model.state;
    },
    screen$: model.state$,
    start: () => model.send({ type: 'start' }),
    toggle: (key, isOn) => model.send({ type: key === 'first' ? 'toggle1' : 'toggle2', isOn }),
    update: () => model.send({ type: 'update' }),
    dismissAlert: () => model.send({ type: 'alertDismissed' }),
  };
}
