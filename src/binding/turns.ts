import { queueOf } from '../operators/watch.js';
import { reportUnhandled } from '../shared/report-unhandled.js';
import type { Binding } from './types.js';

/**
 * Runs `task` in line with the sends of the model behind `source`; at once if none is known. From
 * inside a subscriber a `set()` waits its turn, so a look at the value has to wait with it.
 */
export function inTurnOf(source: Binding<unknown>, task: () => void): void {
  const queue = queueOf(source.value$);
  if (!queue) {
    task();
    return;
  }
  // Thrown into the queue, an error would drop the events that wait behind it. So it goes to the
  // caller, or is reported if the caller has gone on by then.
  const errors: unknown[] = [];
  let onError: (error: unknown) => void = (error) => errors.push(error);
  queue.later(() => {
    try {
      task();
    } catch (error) {
      onError(error);
    }
  });
  onError = reportUnhandled;
  if (errors.length) throw errors[0];
}
