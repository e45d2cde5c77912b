import { Observable } from 'rxjs';
import type { Queue } from './queue.js';

/**
 * Emits `read()` on subscribing, and again after each signal that changed it. The first emission
 * takes a turn in the queue too, so a subscriber that sends from it is not re-entered.
 */
export function watch<T>(
  queue: Queue,
  signal$: Observable<unknown>,
  read: () => T,
  equal: (a: T, b: T) => boolean = Object.is,
): Observable<T> {
  const value$ = new Observable<T>((subscriber) => {
    queue.now(() => {
      let last = read();
      subscriber.next(last);
      subscriber.add(
        signal$.subscribe({
          next() {
            const value = read();
            if (!equal(last, value)) subscriber.next((last = value));
          },
          complete: () => subscriber.complete(),
        }),
      );
    });
  });
  return Object.assign(value$, { queue });
}

/** The queue behind a stream that `watch` made, or one piped from such a stream. */
export function queueOf(value$: object): Queue | undefined {
  const { queue, source } = value$ as { queue?: Queue; source?: object };
  return queue ?? (source && queueOf(source));
}
