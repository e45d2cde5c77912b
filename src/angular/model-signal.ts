import {
  ApplicationRef,
  DestroyRef,
  afterNextRender,
  linkedSignal,
  untracked,
  type Injector,
  type Signal,
  type WritableSignal,
} from '@angular/core';
import type { Binding } from '../binding/types.js';
import { same } from '../shared/json.js';

/** A signal that reads `field` whenever `view` changes, and sends its writes to `field`. */
export function modelSignal<T>(
  field: Binding<T>,
  view: Signal<unknown>,
  injector: Injector,
): WritableSignal<T> {
  const model = linkedSignal({
    source: view,
    computation: () => field.value,
    equal: (a, b) => same(a, b),
  });
  const putBack = corrector(field, model.set.bind(model), injector);

  function set(value: T): void {
    untracked(() => {
      field.set(value);
      putBack(value);
    });
  }

  return Object.assign(model, {
    set,
    update: (change: (value: T) => T) => set(change(field.value)),
  });
}

/**
 * A control shows what the user entered before it tells the signal. If that edit is ignored, not
 * shown yet, or refused before the next render, the binding sees no change and the control stays
 * wrong. So the binding is shown the written value and then the true one, within one tick: nothing
 * is painted in between.
 */
function corrector<T>(
  field: Binding<T>,
  show: (value: T) => void,
  injector: Injector,
): (written: T) => void {
  const owner = injector.get(DestroyRef);
  let latest: T;
  let isBusy = false;

  function check(): void {
    if (same(latest, field.value)) {
      isBusy = false;
      return;
    }
    show(latest);
    afterNextRender(restore, { injector });
  }

  function restore(): void {
    show(field.value);
    // Busy to the end of the tick: an effect that answers with the same write must not loop.
    queueMicrotask(() => (isBusy = false));
  }

  return (written) => {
    latest = written;
    if (isBusy || owner.destroyed || !injector.get(ApplicationRef, null)) return;
    isBusy = true;
    afterNextRender(check, { injector });
  };
}
