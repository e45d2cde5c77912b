// What the two Legend-State wirings have in common.
import { observable, syncState } from '@legendapp/state';
import { ObservablePersistLocalStorageBase } from '@legendapp/state/persist-plugins/local-storage';

export const isRefusal = (error) => error.status === 422;

export function connectLegend(plugin, { name, store, retryMs, debounceMs, onSaved }, requests) {
  const document$ = observable(
    plugin({
      ...requests,
      // `retrySync` stores the unsaved edits too.
      persist: store && {
        name,
        plugin: new ObservablePersistLocalStorageBase(store),
        retrySync: true,
      },
      retry: { delay: retryMs, backoff: 'constant', infinite: true },
      debounceSet: debounceMs,
      onAfterSet: onSaved,
      onError(error, params) {
        if (isRefusal(error)) params.revert?.();
      },
    }),
  );
  // Nothing is restored or loaded before the first read.
  document$.get();

  function follow(node$, show) {
    const showIfLoaded = (value) => value === undefined || show(value);
    node$.onChange((change) => showIfLoaded(change.value));
    showIfLoaded(node$.peek());
  }

  return {
    edit: (key, value) => document$[key].set(value),
    watch: (show) => follow(document$, show),
    watchField: (key, show) => follow(document$[key], show),
    refresh: () => syncState(document$).sync(),
  };
}
