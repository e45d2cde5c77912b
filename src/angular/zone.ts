import { NgZone, untracked } from '@angular/core';
import type { Observable } from 'rxjs';
import { createQueue, type Queue } from '../operators/queue.js';
import { InTurns } from '../operators/watch.js';

/**
 * A queue that takes the view-model's work out of Angular's zone and out of the caller's reactive
 * context. A timer or stream started in the zone would keep the app from becoming stable, and an
 * effect would come to depend on every signal that an interceptor reads.
 *
 * Any call can start a timer: an edit, a command, a reply, a push. They all pass through the queue.
 */
export function queueOutside(zone: NgZone | null): Queue {
  const queue = createQueue();
  const outside = (enter: () => void): void =>
    untracked(() => (zone ? zone.runOutsideAngular(enter) : enter()));
  return {
    now: (task) => outside(() => queue.now(task)),
    later: (task) => outside(() => queue.later(task)),
  };
}

/** Calls back in Angular's zone whoever subscribed there, so that change detection follows. */
export const inSubscribersZone = <T>(
  source$: Observable<T>,
  zone: NgZone | null,
  queue: Queue,
): Observable<T> =>
  new InTurns<T>(queue, (subscriber) => {
    if (!zone || !NgZone.isInAngularZone()) return source$.subscribe(subscriber);
    return source$.subscribe({
      next: (value) => zone.run(() => subscriber.next(value)),
      error: (error: unknown) => zone.run(() => subscriber.error(error)),
      complete: () => zone.run(() => subscriber.complete()),
    });
  });
