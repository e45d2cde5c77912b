import { NgZone, untracked } from '@angular/core';
import type { Observable } from 'rxjs';
import { InTurns, queueOf } from '../operators/watch.js';

/**
 * Takes the view-model's work out of Angular's zone and out of the caller's reactive context. A
 * timer or stream started in the zone would keep the app from becoming stable, and an effect would
 * come to depend on every signal that an interceptor reads.
 *
 * Any call can start a timer: an edit, a command, a reply, a push. They all pass through the queue.
 */
export function runTurnsOutside({ state$ }: { state$: object }, zone: NgZone | null): void {
  const queue = queueOf(state$);
  if (!queue) return;
  for (const door of ['now', 'later'] as const) {
    const enter = queue[door].bind(queue);
    queue[door] = (task) =>
      untracked(() => (zone ? zone.runOutsideAngular(() => enter(task)) : enter(task)));
  }
}

/** Calls back in Angular's zone whoever subscribed there, so that change detection follows. */
export function inSubscribersZone<T>(source$: Observable<T>, zone: NgZone | null): Observable<T> {
  return new InTurns<T>(queueOf(source$), (subscriber) => {
    if (!zone || !NgZone.isInAngularZone()) return source$.subscribe(subscriber);
    return source$.subscribe({
      next: (value) => zone.run(() => subscriber.next(value)),
      complete: () => zone.run(() => subscriber.complete()),
    });
  });
}
