import { Observable } from 'rxjs';

/** The batches of a MutationObserver on `targets`. */
export const mutations = (
  targets: readonly Node[],
  options: MutationObserverInit,
): Observable<MutationRecord[]> =>
  new Observable((subscriber) => {
    const observer = new MutationObserver((records) => subscriber.next(records));
    for (const target of targets) observer.observe(target, options);
    return () => observer.disconnect();
  });
