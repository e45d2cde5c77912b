// What every binding asks about an element. Elements are told apart by name, not by instanceof, so
// those of another frame work too.

/** Any element may be a control, and a custom one has whichever of these members it likes. */
export type ControlElement = Element & Partial<HTMLInputElement>;

const DATED = /^(date|datetime-local|month|week|time)$/;
const TYPED = /^(text|search|url|tel|email|password|number)$/;

export const inputType = (element: ControlElement): string =>
  (element.localName === 'input' && element.type) || '';

export const takesDate = (element: Element): boolean => DATED.test(inputType(element));

export const takesText = (element: ControlElement): boolean =>
  TYPED.test(inputType(element)) ||
  takesDate(element) ||
  element.localName === 'textarea' ||
  element.isContentEditable === true;

/** It holds text that the browser cannot read as a number or a date, and so reports as empty. */
export const hasBadInput = (element: ControlElement): boolean => !!element.validity?.badInput;

/**
 * Whether the caret is in `element`, or in a text box inside it. Unlike `:focus`, this stays true
 * while the window is in the background, as when the user has gone to copy the rest of an address.
 */
export function hasCaret(element: Element): boolean {
  let active = (element.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement;
  if (!active || !element.contains(active)) return false;
  while (active.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
  return takesText(active);
}

/** Borrows the browser's words, which are in the user's language, for "missing" or "malformed". */
export const browserWords = ({ ownerDocument }: Element, value: string): string =>
  Object.assign(ownerDocument.createElement('input'), { required: true, pattern: '', value })
    .validationMessage;

/** Why the browser finds the entry invalid. `checkValidity()` would fire `invalid` at each key. */
export function invalidityOf(element: ControlElement): string | undefined {
  const { willValidate, validity, validationMessage } = element;
  if (willValidate === false || validity?.valid !== false) return undefined;
  return validationMessage?.length ? validationMessage : browserWords(element, '?');
}

/** Sets an attribute, and returns how to undo that. */
export function lend(element: Element, name: string, value: string): () => void {
  const before = element.getAttribute(name);
  element.setAttribute(name, value);
  return () =>
    before === null ? element.removeAttribute(name) : element.setAttribute(name, before);
}
