import { ElementRef, computed, effect, untracked, type Injector } from '@angular/core';
import {
  EMPTY,
  ReplaySubject,
  defer,
  endWith,
  ignoreElements,
  merge,
  takeUntil,
  timer,
  type Observable,
} from 'rxjs';
import type { Queue } from '../operators/queue.js';
import { viewModelPortOf } from '../view-model/ports.js';
import type { Options } from '../view-model/types.js';
import { reportHeldText } from './controls/user-events.js';
import type { AnyViewModel } from './records.js';

/** The view-models of one `injectViewModel`, of which one at a time is open. */
export interface Succession {
  /** The one for the options as they are now, which may not be open yet. A signal. */
  readonly wanted: () => AnyViewModel;
  /** The same, after opening it in place of the last. Not a signal. */
  current(): AnyViewModel;
  /** The one that was opened last, which is the one on screen. */
  shown(): AnyViewModel | undefined;
  /** The open one and each next, just before it starts. */
  readonly opened$: Observable<AnyViewModel>;
  /** The same, for a subscriber who should not have to wait for the next render. */
  readonly current$: Observable<AnyViewModel>;
  dispose(): void;
}

/** How long a skeleton may show in place of values that a save under way is about to change. */
const LONGEST_WAIT_MS = 2000;

const finishOf = (viewModel: AnyViewModel): Observable<never> =>
  viewModelPortOf(viewModel)?.current().step$.pipe(ignoreElements()) ?? EMPTY;

/** `create` makes a view-model that has not started, so one that is never opened costs nothing. */
export function createSuccession(
  source: Options | (() => Options),
  create: (options: Options) => AnyViewModel,
  injector: Injector,
  queue: Queue,
): Succession {
  const opened$ = new ReplaySubject<AnyViewModel>(1);
  /** Disposed, and still sending their last edits. */
  const finishing = new Set<AnyViewModel>();
  let open: AnyViewModel | undefined;
  let isSwapping = false;
  let isDisposed = false;

  const latest = computed(() => {
    const options = typeof source === 'function' ? source() : source;
    return { options, viewModel: untracked(() => create(options)) };
  });
  const wanted = (): AnyViewModel => (isDisposed && open ? open : latest().viewModel);

  /**
   * Nothing tells whether two options name the same record. If they do, as after A, B, A, then the
   * new load may overtake the last save of the old view-model. So it loads again after that save.
   * With no store to show the edit meanwhile, it also waits a little before it starts, unless it
   * directly follows the old one: then a signal has just changed, and it is hardly the same record.
   */
  function start(next: AnyViewModel, options: Options, previous: AnyViewModel | undefined): void {
    const earlier = options.storage ? [] : [...finishing].filter((old) => old !== previous);
    const over$ = finishOf(next).pipe(endWith(true));
    merge(...earlier.map(finishOf))
      .pipe(
        takeUntil(earlier.length ? timer(LONGEST_WAIT_MS) : EMPTY),
        endWith(true),
        takeUntil(over$),
      )
      .subscribe(() => {
        if (options.autoStart !== false) next.start();
        for (const old of finishing) finishOf(old).subscribe({ complete: () => next.refresh() });
      });
  }

  function swap(): void {
    const { viewModel: next, options } = latest();
    const previous = open;
    if (next === previous) return;
    isSwapping = true;
    try {
      if (previous) {
        // Text that waits for blur belongs to the record that it was typed into.
        reportHeldText();
        finishing.add(previous);
        finishOf(previous).subscribe({ complete: () => finishing.delete(previous) });
        previous.dispose();
      }
      opened$.next((open = next));
    } finally {
      isSwapping = false;
    }
    if (isDisposed) next.dispose();
    else queue.later(() => start(next, options, previous));
  }

  function current(): AnyViewModel {
    if (!open || (!isSwapping && !isDisposed)) untracked(swap);
    return open ?? untracked(wanted);
  }

  // A component's inputs are set after its constructor, so there a subscriber must not be the one
  // to make the options be read.
  const mayReadInputs = typeof source === 'function' && !!injector.get(ElementRef, null);
  const following =
    typeof source === 'function'
      ? effect(() => void (wanted(), current()), { injector })
      : undefined;

  return {
    wanted,
    current,
    shown: () => open,
    opened$,
    current$: defer(() => {
      if (!isDisposed && (open || !mayReadInputs)) current();
      return opened$;
    }),
    dispose() {
      isDisposed = true;
      following?.destroy();
      open?.dispose();
      opened$.complete();
    },
  };
}
