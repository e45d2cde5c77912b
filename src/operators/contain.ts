import { Observable } from 'rxjs';
import { reportUnhandled } from '../shared/report-unhandled.js';

/** Keeps an error in the teardown of the app's own stream from breaking whoever unsubscribes. */
export const contain = <T>(source$: Observable<T>): Observable<T> =>
  new Observable((subscriber) => {
    const subscription = source$.subscribe({
      next: (value) => subscriber.next(value),
      error: (error: unknown) => subscriber.error(error),
      complete: () => subscriber.complete(),
    });
    return () => {
      try {
        subscription.unsubscribe();
      } catch (error) {
        reportUnhandled(error);
      }
    };
  });
