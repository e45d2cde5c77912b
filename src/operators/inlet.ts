import { Observable, Subject } from 'rxjs';
import { Listeners } from './listeners.js';

/**
 * A Subject that tags what it is sent, and outlives the sources piped into it: only its owner can
 * end it.
 */
export class Inlet<T, E> extends Subject<T> {
  private readonly tagged = new Listeners<E>();
  /** Each value with its tag. It emits before the app's own subscribers hear the bare value. */
  readonly tagged$ = new Observable<E>((subscriber) => this.tagged.subscribe(subscriber));

  constructor(
    private readonly tag: (value: T) => E,
    private readonly onError: (error: unknown) => void,
  ) {
    super();
  }

  override next(value: T): void {
    this.nextTagged(value, this.tag(value));
  }

  /** For a sender that knows more about `value` than its tag would say. */
  nextTagged(value: T, event: E): void {
    this.tagged.next(event);
    if (this.observed) super.next(value);
  }

  override error(error: unknown): void {
    this.onError(error);
  }

  override complete(): void {
    // One source is done; others may still send.
  }

  end(): void {
    this.tagged.complete();
    super.complete();
  }
}
