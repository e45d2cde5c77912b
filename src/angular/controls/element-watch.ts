import { Subscription, fromEvent } from 'rxjs';
import { hasBadInput, takesText, type ControlElement } from '../../editing/element.js';
import type { Editor, Moment } from '../../editing/types.js';
import { isGradual, isShownAs } from './typed-parts.js';
import type { Slot } from './types.js';
import { boundElements, eventUnderWay, isComposing, isUnreported } from './user-events.js';
import { textBefore, userEvent$, type UserEvent } from './user-events.js';

/**
 * Text that an input method composes, or that waits for blur, reaches no control. Its element is
 * then taken for this control's if it showed the same text before. If that text was empty, the
 * guess is too weak to call the field unsaved, and only keeps the text from being replaced.
 */
type Claim = 'certain' | 'likely' | 'possible';

/** A date input fires no event when its last part is erased, and `value` is empty before and after. */
const textOf = (element: ControlElement): string | undefined =>
  hasBadInput(element) ? '?' : element.value;

/** A control that passed its text on would be dirty. So this tells a search box from ours. */
const mayHoldText = (element: Element): boolean =>
  isComposing(element) ||
  (isUnreported(element) &&
    !!element.closest('.ng-pristine, .ng-dirty')?.matches('.ng-pristine:not(form)'));

/** Finds the element that the user edits an Angular control in, and tells the editor of its events. */
export class ElementWatch extends Subscription {
  /** The element that the user last typed in, or dragged. */
  element: ControlElement | undefined;
  /** How far the user has got with it. */
  moment: Moment = 'typing';
  /** Angular has read it, but the `input` event is not over, so a mask may still change the text. */
  isUnsettled = false;
  private claim: Claim = 'certain';
  /** Its text when Angular last read it, until that is written over. */
  textRead: string | undefined;
  private leaving = Subscription.EMPTY;

  constructor(
    private readonly slot: Slot,
    private readonly editor: () => Editor,
    private readonly send: () => void,
  ) {
    super(() => this.adopt(undefined));
  }

  listen(): void {
    this.add(userEvent$.subscribe((event) => this.onEvent(event)));
  }

  /** The element, unless it is a mere guess that it is this control's. */
  get own(): ControlElement | undefined {
    return this.claim === 'possible' ? undefined : this.element;
  }

  /** It may have text that Angular has not passed on, though the editor was told of none. */
  get mayHold(): boolean {
    return !!this.element && !this.own && mayHoldText(this.element);
  }

  /** The control has reported a value from `target`. `isShown`: that value is the element's text. */
  noteReport(target: ControlElement, isShown: boolean): void {
    if (!isGradual(target)) return;
    // What was sent before, say by a checkbox of the same field, is no prefix of this entry.
    if (target !== this.element && !this.editor().isKeeping()) this.editor().leave();
    this.adopt(target);
    this.moment = eventUnderWay() === 'blur' ? 'leaving' : 'typing';
    if (!isShown) return;
    this.textRead = textOf(target);
    this.isUnsettled = eventUnderWay() === 'input';
  }

  /** Sends what the element finally shows. If a mask has changed that, Angular reads it again. */
  settle(): void {
    const { element, textRead, isUnsettled } = this;
    const isChanged = element && textRead !== undefined && textOf(element) !== textRead;
    // Not in answer to our own event, or a mask that changes every text would never let it end.
    if (isChanged && !isRereading && !this.slot.isHolding(element)) reread(element);
    this.isUnsettled = false;
    if (isUnsettled) this.send();
  }

  adopt(next: ControlElement | undefined, claim: Claim = 'certain'): void {
    this.claim = claim;
    if (next === this.element) return;
    this.element = next;
    this.textRead = undefined;
    this.leaving.unsubscribe();
    if (!next) return;
    boundElements.add(next);
    // On the element, because the document does not hear focus move within a shadow root.
    this.leaving = fromEvent(next, 'blur').subscribe(() => {
      if (this.claim !== 'certain') this.adopt(undefined);
      this.moment = 'leaving';
      this.editor().leave();
    });
    // Before Angular's listeners, which may format the text for show.
    this.leaving.add(fromEvent(next, 'blur', { capture: true }).subscribe(() => this.settle()));
  }

  private claimOn(target: Element): Claim | undefined {
    const isSame = target === this.element;
    if (isSame && this.claim === 'certain') return this.claim;
    const isOwn = takesText(target) && this.slot.owns(target);
    if (isOwn !== undefined) return isOwn ? 'certain' : undefined;
    if (!mayHoldText(target)) return undefined;
    if (isSame) return this.claim;
    const before = textBefore(target);
    if (before !== undefined && !isShownAs(this.slot.value(), before)) return undefined;
    return before ? 'likely' : 'possible';
  }

  private onEvent({ type, target }: UserEvent): void {
    const [element, editor] = [this.element, this.editor()];
    if (type === 'submit') {
      if (element && target.contains(element)) editor.submit();
    } else if (type === 'compositionend') {
      if (target === element) editor[this.own ? 'input' : 'show']();
    } else if (type === 'compositionstart' || isUnreported(target)) {
      const claim = this.claimOn(target);
      if (!claim && target !== element) return;
      this.adopt(claim && target, claim);
      this.moment = 'typing';
      if (hasBadInput(target)) this.textRead = textOf(target);
      if (claim !== 'possible') editor.input();
    } else if (target === element) this.settle();
  }
}

let isRereading = false;

function reread(element: Element): void {
  isRereading = true;
  element.dispatchEvent(new Event('input', { bubbles: true }));
  isRereading = false;
}
