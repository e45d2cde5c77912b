import { Observable, type OperatorFunction, type Subscriber, type TeardownLogic } from 'rxjs';
import type { Listener } from './listeners.js';
import type { Queue } from './queue.js';

/**
 * A stream that emits during the turns of a queue, and says which. `didSet` and a bound control
 * need that queue to look at a value only after their own write has had its turn.
 */
export class InTurns<T> extends Observable<T> {
  constructor(
    readonly queue: Queue | undefined,
    subscribe: (subscriber: Subscriber<T>) => TeardownLogic,
  ) {
    super(subscribe);
  }

  /** What is piped from it emits in the same turns. */
  override pipe(...operators: OperatorFunction<never, unknown>[]): Observable<never> {
    const piped$ = super.pipe(...(operators as []));
    // The result of `publish()` has methods of its own, which a wrapper would hide.
    if ('connect' in piped$) return piped$ as never;
    return new InTurns(this.queue, (subscriber) => piped$.subscribe(subscriber as never));
  }
}

/** Not by `instanceof`: the stream may come from another copy of the package. */
export const queueOf = (source$: object): Queue | undefined =>
  (source$ as Partial<InTurns<unknown>>).queue;

/** Says when something may have changed. Any Observable is one. */
export interface Signal {
  subscribe(listener: Listener<unknown>): TeardownLogic;
}

// A class, because each field has several of these, and a closure for each would double its size.
class Watch<S extends Signal, T> extends InTurns<T> {
  constructor(
    override readonly queue: Queue,
    readonly signal: S,
    readonly read: (signal: S) => T,
    readonly equal: (a: T, b: T) => boolean,
  ) {
    super(queue, follow);
  }
}

function follow<S extends Signal, T>(this: Watch<S, T>, subscriber: Subscriber<T>): void {
  this.queue.now(() => {
    let last = this.read(this.signal);
    subscriber.next(last);
    subscriber.add(
      this.signal.subscribe({
        next: () => {
          const value = this.read(this.signal);
          if (!this.equal(last, value)) subscriber.next((last = value));
        },
        complete: () => subscriber.complete(),
      }),
    );
  });
}

/**
 * Emits `read()` on subscribing, and again after each signal that changed it. The first emission
 * takes a turn in the queue too, so a subscriber that sends from it is not re-entered.
 */
export const watch = <S extends Signal, T>(
  queue: Queue,
  signal: S,
  read: (signal: S) => T,
  equal: (a: T, b: T) => boolean = Object.is,
): Observable<T> => new Watch(queue, signal, read, equal);
