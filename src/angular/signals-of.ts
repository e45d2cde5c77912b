import { computed, signal, untracked, type Injector, type Signal } from '@angular/core';
import { switchMap, type Observable } from 'rxjs';
import { modelSignal } from './model-signal.js';
import { fieldAt, perPath, type AnyViewModel } from './records.js';
import type { Succession } from './succession.js';

/** The members that `injectViewModel` adds. */
export function signalsOf(succession: Succession, injector: Injector): object {
  /** A signal that changes whenever the open view-model's stream emits. */
  function ticksOf(pick: (viewModel: AnyViewModel) => Observable<unknown>): Signal<unknown> {
    const ticks = signal({});
    succession.opened$.pipe(switchMap(pick)).subscribe(() => untracked(() => ticks.set({})));
    return ticks;
  }

  const stateTicks = ticksOf(({ state$ }) => state$);

  /** Subscribes on first use: a view-model keeps its connection current only for those who look. */
  function lazy<T>(
    read: (viewModel: AnyViewModel) => T,
    pick: (viewModel: AnyViewModel) => Observable<unknown>,
  ): Signal<T> {
    let ticks: Signal<unknown> | undefined;
    return computed(() => {
      (ticks ??= untracked(() => ticksOf(pick)))();
      stateTicks();
      return read(succession.wanted());
    });
  }

  const view = computed(() => {
    stateTicks();
    return succession.wanted().state;
  });
  const connection = lazy(
    (viewModel) => viewModel.connection,
    ({ connection$ }) => connection$,
  );

  return {
    view,
    ready: computed(() => connection().ready),
    live: computed(() => connection().live),
    model: perPath((path) => modelSignal(path, succession, view, injector)),
    error: perPath((path) =>
      lazy(
        (viewModel) => fieldAt(viewModel, path).error,
        (viewModel) => fieldAt(viewModel, path).error$,
      ),
    ),
  };
}
