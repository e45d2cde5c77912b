// The pipeline that one writes first: merge, scan, distinctUntilChanged, switchMap.
import {
  EMPTY,
  Subject,
  catchError,
  defer,
  distinctUntilChanged,
  filter,
  map,
  merge,
  retry,
  scan,
  shareReplay,
  switchMap,
  timer,
} from 'rxjs';

export function connect({ name, initial, api, store, retryMs, onSaved }) {
  const keys = Object.keys(initial);
  const intent$ = new Subject();
  const sync$ = new Subject();
  const tagged = (source$, tag) => source$.pipe(map((patch) => ({ tag, patch })));

  const step$ = merge(tagged(intent$, 'intent'), tagged(sync$, 'sync')).pipe(
    scan((last, { tag, patch }) => ({ tag, values: { ...last.values, ...patch } }), {
      values: initial,
    }),
    shareReplay(1),
  );

  function delay(error) {
    if (error.status === 422) throw error;
    return timer(retryMs);
  }
  const request = (send) =>
    defer(send).pipe(
      retry({ delay }),
      catchError(() => EMPTY),
    );

  if (store) step$.subscribe((step) => store.setItem(name, JSON.stringify(step.values)));
  step$
    .pipe(
      filter((step) => step.tag === 'intent'),
      distinctUntilChanged((a, b) => keys.every((key) => a.values[key] === b.values[key])),
      switchMap((step) => request(() => api.save(step.values))),
    )
    .subscribe(onSaved);

  const sync = (document) => sync$.next(document);
  const refresh = () => request(() => api.load()).subscribe(sync);
  sync(JSON.parse(store?.getItem(name) ?? '{}'));
  api.onPush(sync);
  refresh();

  return {
    edit: (key, value) => intent$.next({ [key]: value }),
    watch: (show) => step$.subscribe((step) => show(step.values)),
    refresh,
  };
}
