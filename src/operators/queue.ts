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

class TaskQueue implements Queue {
  /** While one instance lives, V8 keeps the machine code that it has made for the class. */
  static readonly BLANK = /* @__PURE__ */ new TaskQueue();

  private waiting: Task[] = [];
  private isBusy = false;

  now(task: Task): void {
    if (this.isBusy) {
      task();
      return;
    }
    this.isBusy = true;
    try {
      task();
      // A loop, not recursion: a chain of nested sends of any length needs one stack frame.
      while (this.waiting.length) {
        const batch = this.waiting;
        this.waiting = [];
        for (const next of batch) next();
      }
    } finally {
      this.isBusy = false;
    }
  }

  later(task: Task): void {
    if (this.isBusy) this.waiting.push(task);
    else this.now(task);
  }
}

export const createQueue = (): Queue => new TaskQueue();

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
