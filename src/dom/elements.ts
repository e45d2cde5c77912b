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

/** It holds text that the browser cannot read as a number or a date. */
export const hasBadInput = (element: Element): boolean =>
  (element as Partial<HTMLInputElement>).validity?.badInput === true;

/** A custom element that is not form-associated has no `form`. */
export const formOf = (element: Element): HTMLFormElement | null =>
  (element as Partial<HTMLInputElement>).form ?? element.closest('form');

/** Resolves when a custom element has its class. */
export const definitionOf = (element: Element): Promise<unknown> =>
  (element.ownerDocument.defaultView ?? window).customElements.whenDefined(element.localName);
