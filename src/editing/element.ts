// What adapters ask about an element in order to describe it to `createEditor`, which itself knows
// no DOM. Elements are told apart by name, not by instanceof, so those of another frame work too.

const TYPED = /^(text|search|url|tel|email|password|number|date|datetime-local|month|week|time)$/;
const DATED = /^(date|datetime-local|month|week)$/;

const typeOf = (element: Element): string =>
  element.localName === 'input' ? (element as HTMLInputElement).type : '';

export const takesText = (element: Element): boolean =>
  TYPED.test(typeOf(element)) ||
  element.localName === 'textarea' ||
  (element as Partial<HTMLElement>).isContentEditable === true;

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

/** A date input reports the year 2041 as 0002, 0020 and 0204 while it is being typed. */
export const hasShortYear = (element: Element): boolean =>
  DATED.test(typeOf(element)) && (element as HTMLInputElement).value.startsWith('0');

/** Why the browser finds the entry invalid. `checkValidity()` would fire `invalid` at each key. */
export function invalidityOf(element: Element): string | undefined {
  const { willValidate, validity, validationMessage } = element as Partial<HTMLInputElement>;
  if (willValidate === false || validity?.valid !== false) return undefined;
  return validationMessage?.length ? validationMessage : 'This entry is not valid.';
}
