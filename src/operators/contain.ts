import { Observable, type Unsubscribable } from 'rxjs';
import { reportUnhandled } from '../shared/report-unhandled.js';

/** Leaves a stream of the app's. An error in its teardown is reported, and breaks nothing here. */
export function release(subscription: Unsubscribable): void {
  try {
    subscription.unsubscribe();
  } catch (error) {
    reportUnhandled(error);
  }
}

/** The app's stream, made safe to unsubscribe from. */
export const contain = <T>(source$: Observable<T>): Observable<T> =>
  new Observable((subscriber) => {
    const subscription = source$.subscribe({
      next: (value) => subscriber.next(value),
      error: (error: unknown) => subscriber.error(error),
      complete: () => subscriber.complete(),
    });
    return () => release(subscription);
  });
