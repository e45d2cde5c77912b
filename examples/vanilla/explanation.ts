import type { ViewModel } from 'intent-sync';
import { explain } from 'intent-sync/devtools';
import { distinctUntilChanged, map, merge, timer } from 'rxjs';

/** Keeps `box` filled with what `explain` says. The timer is for the countdown to a retry. */
export function showExplanation<V, W>(box: HTMLElement, viewModel: ViewModel<V, W>): void {
  merge(viewModel.events$, timer(0, 250))
    .pipe(
      map(() => explain(viewModel)),
      distinctUntilChanged(),
    )
    .subscribe((text) => (box.textContent = text));
}
