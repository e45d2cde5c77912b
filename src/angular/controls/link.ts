import { createEditor } from '../../editing/editor.js';
import { hasBadInput, hasCaret } from '../../editing/element.js';
import type { Editor, Entry } from '../../editing/types.js';
import { learnType } from '../../editing/value-type.js';
import { createQueue } from '../../operators/queue.js';
import { queueOf } from '../../operators/watch.js';
import { copy, same } from '../../shared/json.js';
import type { Field } from '../../view-model/types.js';
import { ElementWatch } from './element-watch.js';
import { hasParts, merge, partAt } from './parts.js';
import { TypedParts, shows } from './typed-parts.js';
import type { Slot } from './types.js';
import { isComposing, isUnreported, noteReport } from './user-events.js';

/** One Angular control, which may have others inside it, tied to its field. */
export interface Link {
  readonly editor: Editor;
  /** The control has a change that is not sent. */
  isEdited(): boolean;
  /** That change can be read now: no event is still adding to it. */
  isDue(): boolean;
  /** The control may have a new value. Call this at once, while the event behind it is known. */
  noteChange(isFromElement?: boolean): boolean;
  read(): Entry | undefined;
  /** Shows the field, around whatever the user is still entering. */
  show(emitEvent: boolean): void;
  /** Makes the next `show` replace that too. */
  drop(): void;
  close(): void;
}

/** What a link asks of the form or the signal that it is in. */
export interface Host {
  /** Controls are being written to, so a change of one is no edit. */
  isWriting(): boolean;
  /** Asks for a call of `show`. */
  requestShow(): void;
  /** Sends the edits that are due. */
  readonly send: () => void;
}

/** A copy, since `ngModel` changes rows in place. A cycle is left for the view-model to refuse. */
function snapshot(value: unknown): unknown {
  try {
    return copy(value);
  } catch {
    return value;
  }
}

export function createLink(field: Field<unknown>, slot: Slot, host: Host): Link {
  const typed = new TypedParts(field);
  let state: 'showing' | 'edited' | 'dropped' = 'showing';
  /** The control's value when it was last looked at. */
  let seen = snapshot(slot.value());
  /** What it would hold had the user not touched it, so what differs from this is their edit. */
  let base = seen;
  /** The field's value when that was last shown or sent. */
  let known: unknown;
  const watch: ElementWatch = new ElementWatch(slot, () => editor, host.send);

  const editor: Editor = createEditor(field, {
    read(moment) {
      if (moment !== 'typing') watch.moment = moment;
      return read();
    },
    write() {
      if (state !== 'edited') forgetTyping();
      learnType(field, [field.value]);
      host.requestShow();
    },
    hasCaret: () => (!!watch.element && hasCaret(watch.element)) || isStillEdited(),
    get isGradual() {
      return !!watch.element;
    },
    editsParts: typeof field.value === 'object' && field.value !== null,
    flush() {
      watch.settle();
      slot.flush(watch.element);
    },
    drop,
  });

  // In the field's turn, which is outside Angular's zone: there, each event would cost a render.
  (queueOf(field.value$) ?? createQueue()).now(() => watch.listen());

  /** A draft that the app has set, or that is one part among others, has no blur to end it. */
  function isStillEdited(): boolean {
    const isWhole = !hasParts(seen) && (typed.size || watch.own);
    return state === 'edited' && (!isWhole || (!!watch.element && watch.moment !== 'leaving'));
  }

  function forgetTyping(): void {
    const { own } = watch;
    typed.clear();
    watch.textRead = undefined;
    // Angular knows nothing of text such as `1e`, so it would not write over it.
    if (own && hasBadInput(own)) own.value = '';
    if (own) slot.rewrite?.(own);
  }

  function drop(): void {
    state = 'dropped';
    forgetTyping();
    watch.adopt(undefined);
  }

  function noteChange(isFromElement = false): boolean {
    const before = seen;
    seen = snapshot(slot.value());
    // Enabling, disabling and validating call this too, with the value as it was.
    if (host.isWriting() || (same(before, seen) && !isFromElement) || !slot.verdict()) return false;
    state = 'edited';
    const { element } = watch;
    const reporter = noteReport(element);
    // Under `updateOn: 'submit'` the event is the form's.
    const target = element && reporter?.contains(element) ? element : reporter;
    typed.note(before, seen, target);
    const keys = target && typed.get(target);
    if (element && !typed.has(element)) watch.adopt(undefined);
    if (keys) watch.noteReport(target, shows(target, partAt(seen, keys)));
    return true;
  }

  function read(): Entry | undefined {
    const { own } = watch;
    if (slot.isHolding(own) || (isComposing(own) && isUnreported(own))) return { is: 'pending' };
    // Text that a signal form cannot parse changes no value.
    if (isUnreported(own)) state = 'edited';
    const verdict = state === 'edited' ? slot.verdict() : 'valid';
    if (!verdict) return undefined;
    const entered = slot.read(base);
    const entry = typed.read(
      entered,
      base,
      typeof verdict === 'object' ? verdict.message : undefined,
      watch,
    );
    if (entry.is !== 'valid') return entry;
    if (verdict === 'pending') return { is: verdict };
    if (state !== 'edited') return undefined;
    const { value } = entry;
    // The draft in a control that was disabled stays for when it is enabled again.
    if (same(entered, slot.value())) state = 'showing';
    if (same(value, base)) return undefined;
    known = merge(base, value, field.value);
    base = snapshot(value);
    return { is: 'valid', value: known };
  }

  function show(emitEvent: boolean): void {
    const shown = slot.value();
    if (state !== 'dropped') {
      // An earlier listener to the control may have caused this call, before the edit is heard here.
      const isUnheard = !same(seen, shown) && same(field.value, known);
      // The user has text in an element, and there is no telling which part of the value that is.
      const { element } = watch;
      const isUnplaced = editor.isKeeping() && element && !typed.has(element);
      if (isUnheard || isUnplaced || watch.mayHold || slot.isHolding(element)) return;
    }
    known = field.value;
    const merged = state === 'edited' ? merge(base, shown, known) : known;
    const next = editor.isKeeping() ? typed.keptIn(merged, shown) : merged;
    if (next === shown && merged !== shown && state !== 'dropped') return;
    slot.write(next, emitEvent);
    seen = snapshot(slot.value());
    typed.move(shown, seen);
    if (state === 'dropped') state = 'showing';
    base = state === 'edited' ? snapshot(known) : seen;
    // The server has come to hold the very same, so the draft is none any more.
    if (state === 'edited' && same(seen, base) && !watch.isUnsettled) {
      state = 'showing';
      editor.input();
    }
  }

  return {
    editor,
    isEdited: () => state === 'edited',
    isDue: () => state === 'edited' && !watch.isUnsettled,
    noteChange,
    read,
    show,
    drop,
    close() {
      watch.unsubscribe();
      editor.close();
    },
  };
}
