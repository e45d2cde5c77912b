import { Subscription, endWith, filter, fromEvent, ignoreElements, takeUntil } from 'rxjs';
import { wouldLose } from '../editing/controls.js';
import { viewModelPortOf } from '../view-model/ports.js';
import type { ViewModel } from '../view-model/types.js';
import { assertViewModel } from './assert-view-model.js';

/**
 * Makes the browser ask before the page closes, but only while that would lose something: an entry
 * that a control holds back, or an unsaved edit that is not stored. It ends on unsubscribing, or
 * when the view-model is disposed. Outside a page it does nothing.
 *
 * @throws TypeError if `viewModel` is no view-model.
 */
export function warnOnLeave<V, W>(viewModel: ViewModel<V, W>): Subscription {
  assertViewModel(viewModel, 'The argument of warnOnLeave()');
  if (typeof window === 'undefined') return new Subscription();
  const port = viewModelPortOf(viewModel);

  return fromEvent(window, 'beforeunload')
    .pipe(
      filter(() => (port ? wouldLose(port.current()) : viewModel.state.unsaved.length > 0)),
      takeUntil(viewModel.state$.pipe(ignoreElements(), endWith(true))),
    )
    .subscribe((event) => event.preventDefault());
}
