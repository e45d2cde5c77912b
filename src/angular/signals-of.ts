import { computed, signal, untracked, type Injector, type Signal } from '@angular/core';
import { switchMap, type Observable } from 'rxjs';
import { same } from '../shared/json.js';
import { summaryOf } from '../view-model/outputs/summary.js';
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

  /** Follows a stream that starts with its current value. Until it is first read, it costs nothing. */
  function lazy<T>(pick: (viewModel: AnyViewModel) => Observable<T>): Signal<T> {
    let ticks: Signal<unknown> | undefined;
    function read(): T {
      (ticks ??= untracked(() => ticksOf(pick)))();
      stateTicks();
      // Asked anew, because the view-model that is wanted may not be the open one yet.
      let value!: T;
      pick(succession.wanted())
        .subscribe((current) => (value = current))
        .unsubscribe();
      return value;
    }
    return computed(read, { equal: same });
  }

  const view = computed(() => {
    stateTicks();
    return succession.wanted().state;
  });
  const connection = lazy(({ connection$ }) => connection$);

  return {
    view,
    summary: lazy(summaryOf),
    ready: computed(() => connection().ready),
    live: computed(() => connection().live),
    model: perPath((path) => modelSignal(path, succession, view, injector)),
    error: perPath((path) => lazy((viewModel) => fieldAt(viewModel, path).error$)),
  };
}
