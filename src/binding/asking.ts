import type { Observable } from 'rxjs';
import type { Binding } from './types.js';

/** A binding that may hold a `set()` back while it waits for a yes or a no. */
export interface Asking<T> extends Binding<T> {
  /** Whether a question is open: on subscribing, and as that changes. */
  readonly isAsking$?: Observable<boolean>;
}
