import { ApplicationRef, DestroyRef, afterNextRender, type Injector } from '@angular/core';
import { same } from '../../shared/json.js';

/**
 * A control shows what the user entered before it tells the signal. If that edit is ignored, not
 * shown yet, or refused before the next render, the binding sees no change and the control stays
 * wrong. So the binding is shown the written value and then the true one, within one tick: nothing
 * is painted in between.
 */
export function corrector<T>(
  read: () => T,
  show: (value: T) => void,
  injector: Injector,
): (written: T) => void {
  const owner = injector.get(DestroyRef);
  let latest: T;
  let isBusy = false;

  function check(): void {
    if (same(latest, read())) {
      isBusy = false;
      return;
    }
    show(latest);
    afterNextRender(restore, { injector });
  }

  function restore(): void {
    show(read());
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
