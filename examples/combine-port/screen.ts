import type { Observable } from 'rxjs';
import type { Toggles } from './api.js';

/** What is on show. */
export type Screen =
  | { readonly phase: 'start' }
  | { readonly phase: 'idle' | 'loading'; readonly values: Toggles }
  | { readonly phase: 'error'; readonly values: Toggles; readonly message: string };

/** All that the view knows of a solution. The state machine and the view-model each provide one. */
export interface Presenter {
  readonly screen: Screen;
  readonly screen$: Observable<Screen>;
  start(): void;
  toggle(key: keyof Toggles, isOn: boolean): void;
  update(): void;
  dismissAlert(): void;
}
