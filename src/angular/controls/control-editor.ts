import { Subscription, fromEvent } from 'rxjs';
import type { Binding } from '../../binding/types.js';
import { createEditor } from '../../editing/editor.js';
import { hasCaret, hasShortYear, invalidityOf, takesText } from '../../editing/element.js';
import type { Entry, Moment } from '../../editing/types.js';
import { fieldPortOf } from '../../view-model/ports.js';
import {
  afterAngular,
  isUnreported,
  noteReport,
  targetOf,
  textBefore,
  userEvent$,
} from './user-events.js';

/** An Angular control, which knows its value but not its element. */
export interface AngularControl {
  /** The user's entry, when the element has nothing against it. */
  read(moment: Moment): Entry | undefined;
  /** Shows the field's value. */
  write(): void;
  /** The value that it shows. */
  value(): unknown;
  /** Whether `element` is its own; `undefined` if it cannot tell. */
  owns(element: Element, isComposing: boolean): boolean | undefined;
  /** It has an entry that must outlast other people's changes even without the caret. */
  hasDraft?(): boolean;
  /** `save()` was called: makes Angular pass on what it holds back. */
  flush(): void;
  /** The field's edits were discarded. */
  reset?(): void;
}

export interface ControlEditor {
  /** The element that the user last typed in, or dragged. */
  readonly element: Element | undefined;
  /** The control shows something of the user's that the field must not replace now. */
  readonly isKeeping: boolean;
  /** The control has a new value. Call this at once, while the event behind it is still known. */
  noteChange(): void;
  /** What keeps the element's text from being an entry, whatever Angular makes of it. */
  obstacle(moment: Moment): Entry | undefined;
  /** Reads the control, and sends or holds its entry. */
  input(): void;
  close(): void;
}

const isGradual = (element: Element): boolean =>
  takesText(element) || (element as Partial<HTMLInputElement>).type === 'range';

/** Whether an element that shows `value`, or a part of it, would hold `text`. */
export const isShownAs = (value: unknown, text: string | undefined): boolean =>
  typeof value === 'object' && value
    ? Object.values(value).some((part) => isShownAs(part, text))
    : (value ?? '') === text || (!!text && value === Number(text));

/** Puts an Angular control under `createEditor`, and tells that what happens in its element. */
export function createControlEditor(
  field: Binding<unknown>,
  control: AngularControl,
): ControlEditor {
  let element: Element | undefined;
  /**
   * Text that an input method composes, or that waits for blur, reaches no control. Its element is
   * then taken for this control's if it showed the same text before. If that text was empty, the
   * guess is too weak to call the field unsaved, and only keeps the text from being replaced.
   */
  let claim: 'certain' | 'likely' | 'possible' = 'certain';
  let isComposing = false;
  let leaving = Subscription.EMPTY;

  const isKeepingGuess = (): boolean =>
    claim === 'possible' && (isComposing || isUnreported(element));

  function obstacle(moment: Moment): Entry | undefined {
    if (!element || claim === 'possible') return undefined;
    const isUnfinished = moment === 'typing' && (isComposing || hasShortYear(element));
    if (isUnfinished || (isComposing && isUnreported(element))) return { is: 'pending' };
    // Angular reports what the browser cannot parse, such as `1e` or half a date, as empty.
    const isUnreadable =
      element.isConnected && (element as Partial<HTMLInputElement>).validity?.badInput;
    return isUnreadable ? { is: 'invalid', message: '' } : undefined;
  }

  /** Angular's validators give no message. The browser has one, in the user's language. */
  function explained(entry: Entry | undefined): Entry | undefined {
    if (entry?.is !== 'invalid' || entry.message) return entry;
    return { ...entry, message: (element && invalidityOf(element)) ?? 'This entry is not valid.' };
  }

  // Attached first, so that the editor finds the control flushed or reset already.
  const attachment = fieldPortOf(field)?.attach({
    flush: () => control.flush(),
    reset() {
      adopt(undefined);
      control.reset?.();
    },
  });

  const editor = createEditor(field, {
    read: (moment) => explained(obstacle(moment) ?? control.read(moment)),
    write: () => control.write(),
    hasCaret: () => (!!element && hasCaret(element)) || !!control.hasDraft?.(),
    get isGradual() {
      return !!element;
    },
    editsParts: typeof field.value === 'object' && field.value !== null,
  });

  function adopt(next: Element | undefined, how: typeof claim = 'certain'): void {
    claim = how;
    if (next === element) return;
    element = next;
    isComposing = false;
    leaving.unsubscribe();
    // On the element, because the document does not hear focus move within a shadow root.
    if (next) leaving = fromEvent(next, 'blur').subscribe(leave);
  }

  function leave(): void {
    isComposing = false;
    if (claim !== 'certain') adopt(undefined);
    editor.leave();
  }

  function onUnreported(target: Element, startsComposing: boolean): void {
    if (target !== element) {
      const isOwn = takesText(target) && control.owns(target, startsComposing);
      const before = textBefore(target);
      if (isOwn) adopt(target);
      else if (
        isOwn === undefined &&
        (before === undefined || isShownAs(control.value(), before))
      ) {
        adopt(target, before ? 'likely' : 'possible');
      } else return;
    }
    isComposing ||= startsComposing;
    if (claim !== 'possible') editor.input();
  }

  const listening = userEvent$.subscribe((event) => {
    const target = targetOf(event);
    switch (event.type) {
      case 'compositionstart':
        onUnreported(target, true);
        break;
      case 'compositionend':
        if (target !== element) break;
        isComposing = false;
        afterAngular(event, () => (claim === 'possible' ? editor.show() : editor.input()));
        break;
      case 'input':
        afterAngular(event, () => isUnreported(target) && onUnreported(target, false));
        break;
      case 'submit':
        if (element && target.contains(element)) afterAngular(event, () => editor.submit());
    }
  });

  return {
    get element() {
      return element;
    },
    get isKeeping() {
      return editor.isKeeping || isKeepingGuess();
    },
    noteChange() {
      const target = noteReport();
      // Under `updateOn: 'submit'` the event is the form's.
      if (element && target?.contains(element)) claim = 'certain';
      else adopt(target && isGradual(target) ? target : undefined);
    },
    obstacle,
    input: () => editor.input(),
    close() {
      listening.unsubscribe();
      leaving.unsubscribe();
      editor.close();
      attachment?.detach();
    },
  };
}
