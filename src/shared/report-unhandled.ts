import { throwError } from 'rxjs';

/** Hands `error` to RxJS's `config.onUnhandledError`, or throws it on a later tick. */
export function reportUnhandled(error: unknown): void {
  throwError(() => error).subscribe();
}
