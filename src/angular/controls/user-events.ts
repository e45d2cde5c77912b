import { NEVER, defer, finalize, fromEvent, merge, share, tap, type Observable } from 'rxjs';
import { hasCaret } from '../../editing/element.js';

// Angular hands over values, never elements. The element behind a value is found by watching the
// document: it is the target of the event that is being dispatched when the value arrives.

const TYPES = 'focus beforeinput input change compositionstart compositionend blur submit';

let latest: Event | undefined;
let unreported: Element | undefined;
let composing: Element | undefined;
const textsBefore = new WeakMap<Element, string>();

/** Inside a shadow root, `event.target` would be the host. */
export const targetOf = (event: Event): Element => event.composedPath()[0] as Element;

export const textOf = (element: Element): string | undefined =>
  (element as Partial<HTMLInputElement>).value;

function note(event: Event): void {
  const target = targetOf(event);
  const { type } = (latest = event);
  if (type === 'compositionstart') composing = target;
  else if (type === 'compositionend' || type === 'blur') composing = undefined;

  if (type === 'input') unreported = target;
  else if (type === 'blur' && target === unreported) unreported = undefined;
  else if (['focus', 'beforeinput', 'compositionstart'].includes(type) && target !== unreported) {
    textsBefore.set(target, textOf(target) ?? '');
  }
}

/** The events of controls, each before Angular's listeners have heard it. */
export const userEvent$: Observable<Event> = /* @__PURE__ */ (() =>
  defer(() =>
    typeof document === 'undefined'
      ? NEVER
      : merge(...TYPES.split(' ').map((type) => fromEvent(document, type, { capture: true }))),
  ).pipe(
    tap(note),
    finalize(() => (latest = unreported = composing = undefined)),
    share(),
  ))();

/** Runs `task` when Angular's listeners have heard `event`: a later listener is called later. */
export function afterAngular(event: Event, task: () => void): void {
  const listener = (heard: Event): unknown => heard === event && task();
  targetOf(event).addEventListener(event.type, listener, { once: true });
}

/** Whether one of these events is being dispatched. */
export const isUserEvent = (): boolean => !!latest?.eventPhase;

/**
 * Says that a control has reported a value. Returns the element behind it, if the user is the cause.
 * A debounced value comes with no event, and is then the text that waited in the control's `own`.
 */
export function noteReport(own: Element | undefined): Element | undefined {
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
