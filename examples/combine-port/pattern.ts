// The pattern in plain RxJS. docs/from-combine.md shows what it still gets wrong.
import { BehaviorSubject, EMPTY, Subject, merge, type Observable } from 'rxjs';
import { catchError, concatMap, distinctUntilChanged, filter, map, scan, share } from 'rxjs';

/** Returns `values` itself if the patch changes nothing, so that `===` tells a change. */
function apply<V extends object>(values: V, patch: Partial<V>): V {
  const keys = Object.keys(patch) as (keyof V)[];
  return keys.some((key) => patch[key] !== values[key]) ? { ...values, ...patch } : values;
}

export function pattern<V extends object>(
  initial: V,
  save: (patch: Partial<V>) => Observable<unknown>,
) {
  const userIntent$ = new Subject<Partial<V>>();
  const serverSync$ = new Subject<Partial<V>>();
  const values$ = new BehaviorSubject(initial);

  // Each change is tagged with its source, and the tag stays with it.
  const step$ = merge(
    userIntent$.pipe(map((patch) => ({ tag: 'intent', patch }))),
    serverSync$.pipe(map((patch) => ({ tag: 'sync', patch }))),
  ).pipe(
    scan((last, event) => ({ ...event, values: apply(last.values, event.patch) }), {
      tag: 'initial',
      patch: {},
      values: initial,
    }),
    share(),
  );

  const shown$ = step$.pipe(map(({ values }) => values));
  const subscription = shown$.subscribe(values$);

  const upload$ = step$.pipe(
    filter(({ tag }) => tag === 'intent'),
    // Compare states, not patches: the server may have undone the first of two equal patches.
    distinctUntilChanged((a, b) => a.values === b.values),
    // One save at a time, so that none overtakes another. A failure must not end the stream.
    concatMap(({ patch }) => save(patch).pipe(catchError(() => EMPTY))),
  );
  subscription.add(upload$.subscribe());

  return { userIntent$, serverSync$, values$: values$.pipe(distinctUntilChanged()), subscription };
}
