import { Subject } from 'rxjs';

/** A Subject that outlives the sources piped into it: only its owner can end it. */
export class Inlet<T> extends Subject<T> {
  constructor(private readonly onSourceError: (error: unknown) => void) {
    super();
  }

  override error(error: unknown): void {
    this.onSourceError(error);
  }

  override complete(): void {
    // One source is done; others may still send.
  }

  end(): void {
    super.complete();
  }
}
