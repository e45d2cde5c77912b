import { Subject, distinctUntilChanged, noop, switchMap, type Observable } from 'rxjs';
import {
  FIELD_PORT,
  VIEW_MODEL_PORT,
  fieldPortOf,
  viewModelPortOf,
  type Port,
} from '../view-model/ports.js';
import type { Field } from '../view-model/types.js';
import {
  RECORDS,
  fieldAt,
  perPath,
  type AnyPath,
  type AnyViewModel,
  type RecordsPort,
} from './records.js';
import type { Succession } from './succession.js';

/** One object that stands for whichever view-model is open. `deliver` wraps each of its streams. */
export function facade(
  succession: Succession,
  { deliver, afterRender }: Omit<RecordsPort, 'record$'>,
): object {
  const { current$ } = succession;
  const current = (): AnyViewModel => succession.current();
  const follow = <T>(pick: (viewModel: AnyViewModel) => Observable<T>): Observable<T> =>
    current$.pipe(switchMap(pick));
  const followValue: typeof follow = (pick) => deliver(follow(pick).pipe(distinctUntilChanged()));

  /** Hands what it is sent to the subject of the moment, and emits what that one emits. */
  function relay(name: 'userIntent$' | 'serverSync$'): Subject<unknown> {
    const heard$ = follow<unknown>((viewModel) => viewModel[name]);
    return Object.assign(new Subject(), {
      next: (value: never) => current()[name].next(value),
      error: (error: unknown) => current()[name].error(error),
      // One source is done; others may still send.
      complete: noop,
      subscribe: heard$.subscribe.bind(heard$),
    });
  }

  function followPort<T>(portOf: (viewModel: AnyViewModel) => Port<T> | undefined): Port<T> {
    const inside = (viewModel = current()): T => (portOf(viewModel) as Port<T>).current();
    return {
      current: inside,
      follow: (pick) => deliver(follow((viewModel) => pick(inside(viewModel)))),
    };
  }

  function followField(path: AnyPath): Field<unknown> {
    const of = (viewModel = current()): Field<unknown> => fieldAt(viewModel, path);
    const field = {
      [FIELD_PORT]: followPort((viewModel) => fieldPortOf(of(viewModel))),
      get value() {
        return of().value;
      },
      get error() {
        return of().error;
      },
      set: (value: unknown) => of().set(value),
      discard: () => of().discard(),
      value$: followValue((viewModel) => of(viewModel).value$),
      status$: followValue((viewModel) => of(viewModel).status$),
      error$: followValue((viewModel) => of(viewModel).error$),
      changes$: deliver(follow((viewModel) => of(viewModel).changes$)),
    };
    return field;
  }

  const dispose = (): void => succession.dispose();

  return {
    [VIEW_MODEL_PORT]: followPort(viewModelPortOf),
    [RECORDS]: { record$: current$, deliver, afterRender } satisfies RecordsPort,
    userIntent$: relay('userIntent$'),
    serverSync$: relay('serverSync$'),
    get state() {
      return current().state;
    },
    get connection() {
      return current().connection;
    },
    state$: followValue(({ state$ }) => state$),
    connection$: followValue(({ connection$ }) => connection$),
    events$: deliver(follow(({ events$ }) => events$)),
    field: perPath(followField),
    start: () => current().start(),
    refresh: () => current().refresh(),
    save: (options?: { timeoutMs?: number }) => current().save(options),
    discard: () => current().discard(),
    dismissError: () => current().dismissError(),
    clear: () => current().clear(),
    dispose,
    ...('dispose' in Symbol && { [Symbol.dispose]: dispose }),
  };
}
