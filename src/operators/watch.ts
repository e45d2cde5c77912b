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

// Classes, because each field has several of these, and closures would double their size.
class Watch<S extends Signal, T> extends InTurns<T> {
  declare readonly queue: Queue;

  constructor(
    queue: Queue,
    readonly signal: S,
    readonly read: (signal: S) => T,
  ) {
    super(queue, follow);
  }
}

class Follower<S extends Signal, T> implements Listener<unknown> {
  constructor(
    private readonly watch: Watch<S, T>,
    private readonly subscriber: Subscriber<T>,
    private last: T,
  ) {}

  next(): void {
    const { signal, read } = this.watch;
    const value = read(signal);
    if (!Object.is(this.last, value)) this.subscriber.next((this.last = value));
  }

  complete(): void {
    this.subscriber.complete();
  }
}

function follow<S extends Signal, T>(this: Watch<S, T>, subscriber: Subscriber<T>): void {
  this.queue.now(() => {
    const value = this.read(this.signal);
    subscriber.next(value);
    subscriber.add(this.signal.subscribe(new Follower(this, subscriber, value)));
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
): Observable<T> => new Watch(queue, signal, read);
