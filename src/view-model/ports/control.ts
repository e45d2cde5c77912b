import type { Observable } from 'rxjs';

/** What a control shows that it has not sent as an intent. */
export type HeldEntry =
  /** It will be sent later: it waits for blur, or an input method is composing it. */
  { readonly is: 'pending' } | { readonly is: 'invalid'; readonly message: string };

/** A control that is bound to a field, as the view-model sees it. */
export interface Control {
  /**
   * It edits a list or an object in parts, as a group of checkboxes does. An edit of its field made
   * before the value was ever seen then waits for the load, and only the difference is applied.
   */
  readonly editsParts?: boolean;
  /** Whether it still shows what the user entered, whatever the field's value is by now. */
  isKeeping?(): boolean;
  /** `save()` was called: send what is pending, now. `save()` waits for what stays pending. */
  flush?(): void;
  /** The field's edits were discarded, or the view-model was cleared: show the field's value. */
  reset?(): void;
}

/** A control's line to its field. */
export interface Attachment {
  /**
   * Says what the control holds back; `undefined` for nothing. A pending entry makes the field
   * `unsaved`. An invalid one makes it `failed`, is its `error`, and makes `save()` give `false`.
   */
  hold(entry: HeldEntry | undefined): void;
  /** Drops the field's edit unless it is in flight. Unlike `discard()`, it resets no control. */
  withdraw(): void;
  detach(): void;
}

export interface FieldPort {
  /** The field's default. */
  readonly initial: unknown;
  attach(control: Control): Attachment;
  /** The field's value with its edit, if it has one that `withdraw()` would drop. */
  unsent(): { readonly value: unknown } | undefined;
  /** Like `Field.error`, without what controls hold: why the server or `validate` objects. */
  readonly objection$: Observable<string | null>;
}

export interface ViewModelPort {
  /** It has a `shape`, so `field()` takes paths. */
  readonly isNested: boolean;
  /** Whether each key under `path` is a field of its own, with a default. */
  isGroup(path: readonly string[]): boolean;
  /** Whether closing the page now would lose an entry, or an unsaved edit that is not stored. */
  wouldLose(): boolean;
  /** Completes when the last save after `dispose()` is over; at once if that is past. */
  readonly finished$: Observable<never>;
}

// Registered symbols, so that a port is found across two copies of the package. A spread copies
// them, and `Object.keys` does not list them.
export const FIELD_PORT = /* @__PURE__ */ Symbol.for('intent-sync.field');
export const VIEW_MODEL_PORT = /* @__PURE__ */ Symbol.for('intent-sync.view-model');

/** The port of a field, also through `willSet` and its kin. Any other binding has none. */
export const fieldPortOf = (binding: object): FieldPort | undefined =>
  (binding as { [FIELD_PORT]?: FieldPort })[FIELD_PORT];

/** `undefined` for an object that only imitates a view-model, as a test double does. */
export const viewModelPortOf = (viewModel: object): ViewModelPort | undefined =>
  (viewModel as { [VIEW_MODEL_PORT]?: ViewModelPort })[VIEW_MODEL_PORT];
