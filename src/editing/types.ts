/** What the user has put into a control. */
export type Entry =
  /** Fit to send. `value` is the binding's whole value, also from a control that edits a part. */
  | { readonly is: 'valid'; readonly value: unknown }
  /** To be read again later: it waits for blur, an input method or an asynchronous validator. */
  | { readonly is: 'pending' }
  /** No value and no mistake yet, as a number that was emptied to type another. */
  | { readonly is: 'blank' }
  | { readonly is: 'invalid'; readonly message: string };

/** An entry that stays in its control. */
export type Draft = Exclude<Entry, { is: 'valid' }>;

/** Why a control is read. Only while `typing` is there a later chance to finish the entry. */
export type Moment = 'typing' | 'saving' | 'leaving';

/** One control, as an adapter describes it to `createEditor`. */
export interface Surface {
  /** `undefined` if the user has entered nothing after all, as after a cancelled composition. */
  read(moment: Moment): Entry | undefined;
  /** Shows the binding's whole value. It may be the one that is shown already. */
  write(value: unknown): void;
  /** Whether the control takes text and has the caret. A checkbox or a slider never does. */
  hasCaret(): boolean;
  /** Its value is built in steps, by typing or dragging, so no step may be taken back unanswered. */
  readonly isGradual: boolean;
  /** It edits a list or an object in parts. See `Control.editsParts`. */
  readonly editsParts?: boolean;
  /** `save()` was called: passes on whatever the editor has not been told of yet. */
  flush?(): void;
  /** Forgets the user's entry. A `write` follows. */
  drop?(): void;
}

/** Decides when a control's entry becomes an intent, and when the binding may replace it. */
export interface Editor {
  /** The control shows something of the user's that the binding must not replace now. */
  isKeeping(): boolean;
  /** The user changed the control, or a pending entry is ready. */
  input(): void;
  /** Like `input()`, for an entry that the caller has read and, if it is valid, sent in this turn. */
  follow(entry: Entry | undefined): void;
  /** The user left the control. It catches up with the binding, unless its entry is invalid. */
  leave(): void;
  /** The user submitted the form. Like `leave()`, and the answer to that save will show at once. */
  submit(): void;
  /** Writes the binding's value again, unless `isKeeping`. */
  show(): void;
  /** Writes the binding's value, whatever the user had entered. */
  reset(): void;
  close(): void;
}
