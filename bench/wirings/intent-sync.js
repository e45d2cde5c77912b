import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { Observable, distinctUntilChanged, map } from 'rxjs';

export function connect({ name, initial, api, store, retryMs, debounceMs, onSaved }) {
  const model = createViewModel({
    initial,
    remote: {
      load: () => api.load(),
      save: (upload) => api.save(upload.changes),
      changes$: new Observable((pushes) => api.onPush((document) => pushes.next(document))),
    },
    storage: store && persist(name, { store }),
    retry: { delay: () => retryMs },
    debounceMs,
  });

  if (onSaved) {
    let previous;
    model.state$.subscribe(({ status }) => {
      if (previous === 'saving' && status === 'idle') onSaved();
      previous = status;
    });
  }

  const values$ = model.state$.pipe(
    map((state) => state.values),
    distinctUntilChanged(),
  );
  return {
    edit: (key, value) => model.userIntent$.next({ [key]: value }),
    watch: (show) => values$.subscribe(show),
    watchField: (key, show) => model.field(key).value$.subscribe(show),
    refresh: model.refresh,
    stop: model.dispose,
  };
}
