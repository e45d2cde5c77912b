import type { Observer, TeardownLogic } from 'rxjs';

export type Listener<T> = Pick<Observer<T>, 'next' | 'complete'>;

/**
 * A lighter Subject, for listeners of this package, which never throw. Each field has one, and each
 * edit goes through it.
 */
export class Listeners<T> {
  /** `undefined` once it is complete. */
  private all: readonly Listener<T>[] | undefined = [];

  get observed(): boolean {
    return !!this.all?.length;
  }

  subscribe(listener: Listener<T>): TeardownLogic {
    if (!this.all) listener.complete();
    this.all = this.all?.concat(listener);
    return () => (this.all = this.all?.filter((other) => other !== listener));
  }

  next(value: T): void {
    this.all?.forEach((listener) => listener.next(value));
  }

  complete(): void {
    const { all } = this;
    this.all = undefined;
    all?.forEach((listener) => listener.complete());
  }
}
