// Elements are told apart by name, not by instanceof, so those of another frame work too.

const NO_VALUE = ['button', 'submit', 'reset', 'image', 'file'];

export const isInput = (element: Element, ...types: string[]): boolean =>
  element.localName === 'input' && types.includes((element as HTMLInputElement).type);

export const isCustom = (element: Element): boolean => element.localName.includes('-');

export const awaitsDefinition = (element: Element): boolean =>
  isCustom(element) && !element.matches(':defined');

export const isCheckable = (element: Element): boolean =>
  isCustom(element) ? 'checked' in element : isInput(element, 'checkbox', 'radio');

export const isControl = (element: Element): boolean =>
  isCustom(element)
    ? 'checked' in element || 'value' in element
    : ['input', 'select', 'textarea'].includes(element.localName) && !isInput(element, ...NO_VALUE);

/** Unlike `:focus`, this stays true while the window is in the background. */
export const hasFocus = (element: Element): boolean =>
  (element.getRootNode() as Partial<DocumentOrShadowRoot>).activeElement === element;

/** Reads `validity`, because `checkValidity()` would fire `invalid` at each keystroke. */
export function isInvalid(element: Element): boolean {
  const { willValidate, validity } = element as Partial<HTMLInputElement>;
  return willValidate !== false && validity?.valid === false;
}

/** Resolves when a custom element has its class. */
export const definitionOf = (element: Element): Promise<unknown> =>
  (element.ownerDocument.defaultView ?? window).customElements.whenDefined(element.localName);
