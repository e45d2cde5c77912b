// What is built on top of a view-model, such as a bound control or the devtools, starts here.
import type { Observable } from 'rxjs';
import type { Outcome } from '../../outcome/types.js';
import type { Queue } from '../../operators/queue.js';
import type { Signal } from '../../operators/watch.js';
import type { Event, Step } from '../reduce/events.js';
import type { State } from '../reduce/state.js';
import type { Rules } from '../rules.js';
import type { Options } from '../types.js';

/** The inside of one view-model. */
export interface Host {
  readonly options: Options;
  readonly rules: Rules;
  readonly queue: Queue;
  /** The reducer's state, as last published. */
  readonly state: () => State;
  /** Every step. It completes when the last save after `dispose()` is over. */
  readonly step$: Observable<Step>;
  /** The steps up to `dispose()`, each after the state and the fields have shown it. */
  readonly published$: Observable<Step>;
  /** Fires when the state, or what a control holds, may have changed. */
  readonly changed: Signal;
  readonly send: (event: Event) => void;
  readonly field: (key: string) => FieldHandle;
  /** Has these fields look at their status and error again, although no step has changed them. */
  readonly refresh: (keys: readonly string[]) => void;
  /** Whether the state so far would outlast the page. */
  readonly isStored: () => boolean;
  /** When each back-off that was last started ends, by the scheduler's clock. */
  readonly dueAt: { retry?: number; retryLoad?: number };
  /** The last load that was a 404, or in which `select` found nothing. */
  emptyLoad?: Outcome | undefined;
  /** Set by the first control that is bound. */
  controls?: Controls;
  isDisposed: boolean;
}

/** The inside of one field. As a signal, it fires when its value, status or error may have changed. */
export interface FieldHandle extends Signal {
  readonly key: string;
  readonly host: Host;
  set(value: unknown): void;
  /** Like `Field.error`, without what controls hold: why the server or `validate` objects. */
  fieldError(): string | null;
}

/** What a control shows that it has not sent as an intent. */
export type HeldEntry =
  /** It will be sent later: it waits for blur, or an input method is composing it. */
  { readonly is: 'pending' } | { readonly is: 'invalid'; readonly message: string };

/** The controls that are bound to a view-model's fields. `editing/` provides them. */
export interface Controls {
  /** What they hold back for this field and those inside it, or without a key for all. */
  held(key?: string): readonly { readonly key: string; readonly entry: HeldEntry }[];
  /** Hears of each step, once the fields have shown it. */
  onStep(step: Step): void;
  /** Carries out `save()`, with `saveEdits` for what the reducer has. */
  save(saveEdits: () => Observable<boolean>): Observable<boolean>;
}

/** The way inside. An Angular view-model stands for one view-model after another. */
export interface Port<T> {
  current(): T;
  /** What `pick` gives for the current one, and then for each next one. */
  follow<R>(pick: (inside: T) => Observable<R>): Observable<R>;
}

// Registered symbols, so that a port is found across two copies of the package. A spread copies
// them, and `Object.keys` does not list them.
export const FIELD_PORT = /* @__PURE__ */ Symbol.for('intent-sync.field');
export const VIEW_MODEL_PORT = /* @__PURE__ */ Symbol.for('intent-sync.view-model');

/** The port of a field, also through `willSet` and its kin. Any other binding has none. */
export const fieldPortOf = (binding: object): Port<FieldHandle> | undefined =>
  (binding as { [FIELD_PORT]?: Port<FieldHandle> })[FIELD_PORT];

/** `undefined` for an object that only imitates a view-model, as a test double does. */
export const viewModelPortOf = (viewModel: object): Port<Host> | undefined =>
  (viewModel as { [VIEW_MODEL_PORT]?: Port<Host> })[VIEW_MODEL_PORT];
