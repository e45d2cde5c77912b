import type { Binding } from '../../binding/types.js';
import { controlPortOf } from '../../editing/attachments.js';
import type { Entry } from '../../editing/types.js';
import { isRecord, same } from '../../shared/json.js';
import type { Field } from '../../view-model/types.js';
import { createControlEditor, isShownAs } from './control-editor.js';
import { applyChange } from './parts.js';
import type { Keys, Slot } from './types.js';
import { isComposing, textOf } from './user-events.js';

/** One control of a form, tied to its field. */
export interface Link {
  readonly keys: Keys;
  show(emitEvent: boolean): void;
  showRefusal(): void;
  /** Makes the next `show` replace whatever the user had entered. */
  reset(): void;
  /** Reads the control's edit, if it has one. */
  takeEdit(): Edit | undefined;
  close(): void;
}

export interface Edit {
  readonly entry: Entry | undefined;
  /** Tells the editor. A valid entry is for the caller to send first, together with the others. */
  finish(): void;
}

/** What a link needs of the form that it is in. */
export interface Host {
  /** The form is being written to, so a change of a control is no edit. */
  isWriting(): boolean;
  /** Asks for a call of `show` on every link. */
  requestShow(field: Binding<unknown>): void;
  /** The controls inside this field that the latest refusal names. */
  refusedWithin(keys: Keys): Keys[];
}

export function createLink(
  keys: Keys,
  field: Field<unknown>,
  open: (onChange: () => void) => Slot,
  host: Host,
): Link {
  const slot = open(noteChange);
  let seen = slot.value();
  let shown: unknown;
  let base: unknown;
  let isEdited = false;
  let isReset = false;
  let taken: Pick<Edit, 'entry'> | undefined;
  let objection: string | null = null;
  let refusal: { message: string; remove(): void } | undefined;

  // The field, except that it lets an entry pass which the form has sent already.
  const set = (value: unknown): unknown => taken?.entry?.is === 'valid' || field.set(value);
  const binding = Object.create(field, { set: { value: set } }) as Binding<unknown>;

  const editor = createControlEditor(binding, {
    read: () => (taken ? taken.entry : readEntry()),
    write: () => host.requestShow(field),
    value: () => slot.value(),
    // Outside a composition, unreported text is this control's only if Angular holds it here.
    owns: (element) => slot.owns(element) ?? (isComposing(element) ? undefined : slot.isHolding()),
    hasDraft: () => isEdited,
    flush: () => slot.flush(),
    reset,
  });

  const objecting = controlPortOf(field)?.fieldError$.subscribe((message) => (objection = message));

  function reset(): void {
    isEdited = false;
    isReset = true;
  }

  /** Enabling, disabling and validating call this too, with the value as it was. */
  function noteChange(): void {
    const before = seen;
    seen = slot.value();
    if (host.isWriting() || same(before, seen) || !slot.verdict()) return;
    isEdited = true;
    editor.noteChange();
    showRefusal();
  }

  function readEntry(): Entry | undefined {
    if (slot.isHolding()) return { is: 'pending' };
    const verdict = isEdited ? slot.verdict() : undefined;
    if (verdict !== 'valid') return verdict;
    const entered = slot.read(base);
    isEdited = !same(entered, slot.value());
    if (same(entered, base)) return undefined;
    shown = applyChange(field.value, base, entered);
    base = entered;
    return { is: 'valid', value: shown };
  }

  function showRefusal(): void {
    // A draft is not the value that was refused, and the error would keep it from being sent.
    const message = isEdited ? null : objection;
    if (message === (refusal?.message ?? null)) return;
    const old = refusal;
    refusal = undefined;
    old?.remove();
    if (message !== null)
      refusal = { message, remove: slot.refuse(message, host.refusedWithin(keys)) };
  }

  return {
    keys,
    reset,
    showRefusal,
    show(emitEvent) {
      // An earlier listener to the control may have caused this call, before the edit is heard here.
      const isUnheard = !same(seen, slot.value());
      if (isUnheard && same(field.value, shown) && !isReset) return;
      const isKeeping = editor.isKeeping && !isReset && base !== undefined;
      const text = editor.element && textOf(editor.element);
      shown = field.value;
      base = slot.write(shown, base, {
        emitEvent,
        dropHeld: isReset,
        isDraft: (part, partBase) => isEdited && !same(part, partBase),
        // Of a group, only the control with the caret is spared, so the rest follows the server.
        isTyped: (part) => isKeeping && (!isRecord(seen) || isShownAs(part, text)),
      });
      isReset = false;
      seen = slot.value();
      // The server has come to hold the very same, so the draft is none any more.
      if (isEdited && same(seen, base)) {
        isEdited = false;
        editor.input();
      }
    },
    takeEdit() {
      if (!isEdited) return undefined;
      const entry = editor.obstacle('typing') ?? readEntry();
      return {
        entry,
        finish() {
          taken = { entry };
          try {
            editor.input();
          } finally {
            taken = undefined;
          }
        },
      };
    },
    close() {
      editor.close();
      objecting?.unsubscribe();
      slot.close?.();
      refusal?.remove();
    },
  };
}
