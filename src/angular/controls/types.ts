export type Keys = readonly string[];

/** The control of one field, which may have controls inside it, as its framework presents it. */
export interface Slot {
  /** Its whole value, with the members that have no control. */
  value(): unknown;
  /** Like `value()`, with `base` in place of whatever cannot be edited. */
  read(base: unknown): unknown;
  /** Shows `value`, even over what Angular holds back. `emitEvent`: tell the form's listeners. */
  write(value: unknown, emitEvent: boolean): void;
  /** What the validators say; nothing for a disabled control. Their message may be empty. */
  verdict(): 'valid' | 'pending' | { readonly message: string } | undefined;
  /** Whether Angular holds back an entry, until blur, submit or the end of its own debounce. */
  isHolding(element?: Element): boolean;
  /** Makes Angular pass that entry on. */
  flush(element?: Element): void;
  /** Whether the unreported text in `element` is its own; `undefined` if it cannot tell. */
  owns(element: Element): boolean | undefined;
  /** Puts its value back into `element`, if it could not parse the text there. */
  rewrite?(element: Element): void;
}

export interface FormSlot extends Slot {
  /** Puts the error on it, and on the controls at `inner`, until the result is called. */
  refuse(message: string, inner: readonly Keys[]): () => void;
  close(): void;
}

/** A reactive form or a signal form, as `connect` sees it. `P` stands for one of its controls. */
export interface Form<P> {
  /** The control at `keys`, if there is one. The same control gives the same result. */
  partAt(keys: Keys): P | undefined;
  /** Whether it has a control for each of its members. */
  isGroup(part: P): boolean;
  /** `onChange` is to be called whenever the control may have a new value. */
  open(part: P, keys: Keys, onChange: (isFromElement?: boolean) => void): FormSlot;
}
