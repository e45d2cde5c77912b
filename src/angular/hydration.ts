import { TransferState, makeStateKey, type Injector, type StateKey } from '@angular/core';
import { viewModelPortOf } from '../view-model/ports.js';
import type { Options } from '../view-model/types.js';
import type { AnyViewModel } from './records.js';

/** What a load on the server gave. `wire` is missing if nothing was saved yet. */
interface Loaded {
  readonly wire?: unknown;
}

/** Carries the load of one `injectViewModel` from the server's render to the browser's first. */
export interface Handover {
  /** On the server: puts what `viewModel` loads into the page. */
  record(viewModel: AnyViewModel, options: Options): void;
  /** In the browser: shows that in `viewModel`, which is then ready before its own load. */
  replay(viewModel: AnyViewModel, options: Options): void;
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

export function createHandover(injector: Injector): Handover {
  const transfer = injector.get(TransferState, null);
  let key: StateKey<Loaded | undefined> | undefined;
  return {
    record(viewModel, options) {
      if (!transfer) return;
      const name = (key ??= nextKey(transfer, options));
      transfer.remove(name);
      viewModel.events$.subscribe((event) => {
        if (event.tag === 'loaded') transfer.set(name, { wire: event.wire });
      });
    },
    replay(viewModel, options) {
      if (!transfer || key) return;
      key = nextKey(transfer, options);
      const loaded = transfer.get(key, undefined);
      if (!loaded || !isRenderedPage()) return;
      if (loaded.wire !== undefined) viewModel.serverSync$.next(loaded.wire);
      // The page counts as a stored record: the values are now more than defaults.
      const host = viewModelPortOf(viewModel)?.current();
      host?.send({ tag: 'storage', confirmed: new Map(), edits: new Map() });
    },
  };
}
