import { TransferState, makeStateKey, type Injector, type StateKey } from '@angular/core';
import { distinctUntilChanged, map, merge } from 'rxjs';
import type { Connection, Options } from '../view-model/types.js';
import type { AnyViewModel } from './records.js';

/** What a load on the server gave. `wire` is missing if nothing was saved yet. */
interface Loaded {
  readonly wire?: unknown;
}

/** Carries the load of one `injectViewModel` from the server's render to the browser's first. */
export interface Handover {
  /** On the server: puts what `viewModel` loads into the page. */
  record(viewModel: AnyViewModel, options: Options): AnyViewModel;
  /** In the browser: shows that in `viewModel`, which is then ready before its own load. */
  replay(viewModel: AnyViewModel, options: Options): AnyViewModel;
}

const counts = new WeakMap<TransferState, Map<string, number>>();

/** A view-model has no name, so both sides know it as the n-th with these fields. */
function nextKey(transfer: TransferState, { initial }: Options): StateKey<Loaded | undefined> {
  const fields = Object.keys(initial).join();
  const made = counts.get(transfer) ?? new Map<string, number>();
  const count = (made.get(fields) ?? 0) + 1;
  counts.set(transfer, made.set(fields, count));
  return makeStateKey(`intent-sync:${fields}:${count}`);
}

/** After a navigation, a view-model with the same fields may be for another record. */
function isRenderedPage(): boolean {
  const [page] = (performance as Partial<Performance>).getEntriesByType?.('navigation') ?? [];
  return !page || page.name.split('#')[0] === location.href.split('#')[0];
}

/** The view-model counts only a stored record or a load of its own. */
function readyUntilCleared(viewModel: AnyViewModel): AnyViewModel {
  let isCleared = false;
  let last: Connection | undefined;
  function read(): Connection {
    const { connection } = viewModel;
    const next = isCleared ? connection : { ...connection, ready: true };
    const isSame =
      last?.ready === next.ready && last.live === next.live && last.failure === next.failure;
    return last && isSame ? last : (last = next);
  }
  viewModel.events$.subscribe(({ tag }) => (isCleared ||= tag === 'clear'));
  return Object.create(viewModel, {
    connection: { get: read },
    connection$: {
      value: merge(viewModel.connection$, viewModel.events$).pipe(
        map(read),
        distinctUntilChanged(),
      ),
    },
  }) as AnyViewModel;
}

export function createHandover(injector: Injector): Handover {
  const transfer = injector.get(TransferState, null);
  let key: StateKey<Loaded | undefined> | undefined;
  return {
    record(viewModel, options) {
      if (!transfer) return viewModel;
      const name = (key ??= nextKey(transfer, options));
      transfer.remove(name);
      viewModel.events$.subscribe((event) => {
        if (event.tag === 'loaded') transfer.set(name, { wire: event.wire });
      });
      return viewModel;
    },
    replay(viewModel, options) {
      if (!transfer || key) return viewModel;
      key = nextKey(transfer, options);
      const loaded = transfer.get(key, undefined);
      if (!loaded || !isRenderedPage()) return viewModel;
      if (loaded.wire !== undefined) viewModel.serverSync$.next(loaded.wire);
      return readyUntilCleared(viewModel);
    },
  };
}
