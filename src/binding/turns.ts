import { queueOf } from '../operators/watch.js';
import { reportUnhandled } from '../shared/report-unhandled.js';
import type { Binding } from './types.js';

/** Runs `task` in line with the sends of the model behind `source`; at once if none is known. */
export function inTurnOf(source: Binding<unknown>, task: () => void): void {
  const queue = queueOf(source.value$);
  if (!queue) {
    task();
    return;
  }
  queue.later(() => {
    try {
      task();
    } catch (error) {
      // Thrown into the queue, it would drop the events that wait behind it.
      reportUnhandled(error);
    }
  });
}
