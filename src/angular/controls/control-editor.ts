import { Subscription, fromEvent } from 'rxjs';
import type { Binding } from '../../binding/types.js';
import { controlPortOf } from '../../editing/attachments.js';
import { createEditor } from '../../editing/editor.js';
import { hasCaret, hasShortYear, invalidityOf, takesText } from '../../editing/element.js';
import type { Entry, Moment } from '../../editing/types.js';
import { createQueue } from '../../operators/queue.js';
import { queueOf } from '../../operators/watch.js';
import {
  afterAngular,
  boundElements,
  isComposing,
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
  /** Whether the unreported text in `element` is its own; `undefined` if it cannot tell. */
  owns(element: Element): boolean | undefined;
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

/** A control that passed its text on would be dirty. So this tells a search box from ours. */
const mayHoldText = (element: Element): boolean =>
  isComposing(element) ||
  (isUnreported(element) &&
    !!element.closest('.ng-pristine, .ng-dirty')?.matches('.ng-pristine:not(form)'));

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
  let leaving = Subscription.EMPTY;

  function obstacle(moment: Moment): Entry | undefined {
    if (!element || claim === 'possible') return undefined;
    const isUnfinished =
      moment === 'typing'
        ? isComposing(element) || hasShortYear(element)
        : isComposing(element) && isUnreported(element);
    if (isUnfinished) return { is: 'pending' };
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
  const attachment = controlPortOf(field)?.attach({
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
    leaving.unsubscribe();
    if (!next) return;
    boundElements.add(next);
    // On the element, because the document does not hear focus move within a shadow root.
    leaving = fromEvent(next, 'blur').subscribe(() => {
      if (claim !== 'certain') adopt(undefined);
      editor.leave();
    });
  }

  function claimOn(target: Element): typeof claim | undefined {
    if (target === element && claim === 'certain') return claim;
    const isOwn = takesText(target) && control.owns(target);
    if (isOwn !== undefined) return isOwn ? 'certain' : undefined;
    if (!mayHoldText(target)) return undefined;
    if (target === element) return claim;
    const before = textBefore(target);
    if (before !== undefined && !isShownAs(control.value(), before)) return undefined;
    return before ? 'likely' : 'possible';
  }

  function onUnreported(target: Element): void {
    const how = claimOn(target);
    if (!how && target !== element) return;
    adopt(how && target, how);
    if (how !== 'possible') editor.input();
  }

  function onEvent(event: Event): void {
    const target = targetOf(event);
    switch (event.type) {
      case 'compositionstart':
        onUnreported(target);
        break;
      case 'compositionend':
        if (target !== element) break;
        afterAngular(event, () => (claim === 'possible' ? editor.show() : editor.input()));
        break;
      case 'input':
        afterAngular(event, () => isUnreported(target) && onUnreported(target));
        break;
      case 'submit':
        if (element && target.contains(element)) afterAngular(event, () => editor.submit());
    }
  }

  // In the field's turn, which is outside Angular's zone: there, each event would cost a render.
  const listening = new Subscription();
  (queueOf(field.value$) ?? createQueue()).now(() => listening.add(userEvent$.subscribe(onEvent)));

  return {
    get element() {
      return element;
    },
    get isKeeping() {
      return editor.isKeeping || (claim === 'possible' && !!element && mayHoldText(element));
    },
    noteChange() {
      const target = noteReport(element);
      // Under `updateOn: 'submit'` the event is the form's.
      if (element && target?.contains(element)) {
        claim = 'certain';
        return;
      }
      const next = target && isGradual(target) ? target : undefined;
      // What was sent before, say by a checkbox of the same field, is no prefix of this entry.
      if (next && !editor.isKeeping) editor.leave();
      adopt(next);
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
