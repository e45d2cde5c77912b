import { Observable, fromEvent, share } from 'rxjs';
import { afterDispatch } from '../../editing/after-dispatch.js';
import { hasCaret, lend, type ControlElement } from '../../editing/element.js';

// Angular hands over values, never elements. The element behind a value is found by watching the
// document: it is the target of the event that is being dispatched when the value arrives.

export interface UserEvent {
  readonly type: string;
  readonly target: ControlElement;
}

const TYPES = 'focus beforeinput input change compositionstart compositionend blur submit';

let latest: Event | undefined;
let unreported: Element | undefined;
let composing: Element | undefined;
const textsBefore = new WeakMap<Element, string>();

/** Inside a shadow root, `event.target` would be the host. */
const targetOf = (event: Event): ControlElement => event.composedPath()[0] as Element;

function note(event: Event): void {
  const target = targetOf(event);
  const { type } = (latest = event);
  if (type === 'compositionstart') composing = target;
  else if (type === 'compositionend' || type === 'blur') composing = undefined;

  if (type === 'input') unreported = target;
  else if (type === 'blur' && target === unreported) unreported = undefined;
  else if (['focus', 'beforeinput', 'compositionstart'].includes(type) && target !== unreported) {
    textsBefore.set(target, target.value ?? '');
  }
}

/**
 * After Back, Chromium puts in what the user last left in each control, between `load` and
 * `pageshow`, and Angular hears nothing of it. It passes over those that refuse autocomplete.
 */
function refuseRestoring(): void {
  const controls = '[ng-version] :is(input, select, textarea)';
  for (const control of document.querySelectorAll<HTMLInputElement>(controls)) {
    fromEvent(window, 'pageshow', { once: true }).subscribe(lend(control, 'autocomplete', 'off'));
  }
}

/** The events of controls, each when all listeners have heard it, Angular's among them. */
export const userEvent$: Observable<UserEvent> = /* @__PURE__ */ (() =>
  new Observable<UserEvent>((subscriber) => {
    if (typeof document === 'undefined') return;
    const on = (target: EventTarget, type: string, listener: (event: Event) => void): void =>
      subscriber.add(fromEvent(target, type, { capture: true }).subscribe(listener));
    for (const type of TYPES.split(' ')) {
      on(document, type, (event) => {
        const target = targetOf(event);
        note(event);
        if (/^(input|comp|submit)/.test(type))
          afterDispatch(event, () => subscriber.next({ type, target }), target);
      });
    }
    subscriber.add(fromEvent(window, 'load').subscribe(refuseRestoring));
    return () => (latest = unreported = composing = undefined);
  }).pipe(share()))();

/** The type of the event that is being dispatched, if it is one of these. */
export const eventUnderWay = (): string | undefined =>
  latest?.eventPhase ? latest.type : undefined;

/**
 * Says that a control has reported a value. Returns the element behind it, if the user is the cause.
 * A debounced value comes with no event, and is then the text that waited in the control's `own`.
 */
export function noteReport(own: Element | undefined): ControlElement | undefined {
  const target = latest?.eventPhase ? targetOf(latest) : isUnreported(own) ? own : undefined;
  if (target === unreported) unreported = undefined;
  return target;
}

/** Whether text was typed into `element` that Angular has passed on to no control of ours. */
export const isUnreported = (element: Element | undefined): boolean =>
  !!element && element === unreported;

/** Whether an input method is at work in `element`. */
export const isComposing = (element: Element | undefined): boolean =>
  !!element && element === composing;

/** What `element` showed before the unreported text, if that was seen. */
export const textBefore = (element: Element): string | undefined => textsBefore.get(element);

/** The elements that a control has taken for its own. Any other is left in peace. */
export const boundElements = /* @__PURE__ */ new WeakSet<Element>();

/**
 * Makes Angular pass on text that it holds back until blur. For `ngModel` there is no other way to
 * ask. Only the events are sent, so the caret stays where it is.
 */
export function reportHeldText(): void {
  const element = unreported;
  if (!element || !boundElements.has(element)) return;
  element.dispatchEvent(new Event('blur'));
  if (hasCaret(element)) element.dispatchEvent(new Event('focus'));
}
