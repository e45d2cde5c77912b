import { Observable, type MonoTypeOperatorFunction } from 'rxjs';

type Task = () => void;

/**
 * Makes nested sends wait their turn. Each model has its own: on RxJS's shared `queueScheduler`, a
 * send made during another model's turn would not have happened yet when it returns.
 */
export interface Queue {
  /** Runs `task` now. Whatever it sends waits until it has returned. */
  now(task: Task): void;
  /** Runs `task` after everything that is running or waiting. */
  later(task: Task): void;
}

export function createQueue(): Queue {
  let waiting: Task[] = [];
  let isBusy = false;

  function now(task: Task): void {
    if (isBusy) {
      task();
      return;
    }
    isBusy = true;
    try {
      task();
      // A loop, not recursion: a chain of nested sends of any length needs one stack frame.
      while (waiting.length) {
        const batch = waiting;
        waiting = [];
        for (const next of batch) next();
      }
    } finally {
      isBusy = false;
    }
  }

  return {
    now,
    later(task) {
      if (isBusy) waiting.push(task);
      else now(task);
    },
  };
}

/** Delivers each value only when the one before it has reached every subscriber. */
export const inTurn =
  <T>(queue: Queue): MonoTypeOperatorFunction<T> =>
  (source$) =>
    new Observable((subscriber) =>
      source$.subscribe({
        next: (value) => queue.later(() => subscriber.next(value)),
        error: (error: unknown) => queue.later(() => subscriber.error(error)),
        complete: () => queue.later(() => subscriber.complete()),
      }),
    );
