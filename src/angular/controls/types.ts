import type { Entry } from '../../editing/types.js';

export type Keys = readonly string[];

/** A reactive form or a signal form, as `connect` sees it. `P` stands for one of its controls. */
export interface Form<P> {
  /** The control at `keys`, if there is one. The same control gives the same result. */
  partAt(keys: Keys): P | undefined;
  /** Whether it has a control for each of its members. */
  isGroup(part: P): boolean;
  /** `onChange` is to be called whenever the control may have a new value. */
  open(part: P, keys: Keys, onChange: () => void): Slot;
}

/**
 * The control of one field, which may have controls inside it. Its *base* is what it would hold had
 * the user not touched it, so what differs from the base is the user's edit.
 */
export interface Slot {
  value(): unknown;
  /** Like `value()`, with `base` in place of whatever cannot be edited. */
  read(base: unknown): unknown;
  /** Shows `value` in the controls that `options` does not spare. Returns the new base. */
  write(value: unknown, base: unknown, options: WriteOptions): unknown;
  /** What the form's validators say: `valid`, why not, or nothing for a disabled control. */
  verdict(): 'valid' | Exclude<Entry, { is: 'valid' }> | undefined;
  /** Whether Angular holds back an entry, until blur, submit or the end of its own debounce. */
  isHolding(): boolean;
  /** Makes Angular pass that entry on. */
  flush(): void;
  /** Whether `element` shows it; `undefined` if the form cannot tell. */
  owns(element: Element): boolean | undefined;
  /** Puts the error on it, and on the controls at `inner`, until the result is called. */
  refuse(message: string, inner: readonly Keys[]): () => void;
  close?(): void;
}

export interface WriteOptions {
  /** Replaces even what Angular holds back. */
  readonly dropHeld: boolean;
  /** Whether the form's listeners are told. */
  readonly emitEvent: boolean;
  /** Whether a control that shows `shown` has an entry that was not sent. */
  isDraft(shown: unknown, base: unknown): boolean;
  /** Whether it has a sent entry that the user is still typing. */
  isTyped(shown: unknown): boolean;
}
