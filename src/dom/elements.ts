import { inputType, type ControlElement } from '../editing/element.js';

const NO_VALUE = ['button', 'submit', 'reset', 'image', 'file'];

export const isInput = (element: Element, ...types: string[]): boolean =>
  types.includes(inputType(element));

export const isSubmitButton = (element: Element): boolean =>
  isInput(element, 'submit', 'image') || element.closest('button')?.type === 'submit';

export const isCustom = (element: Element): boolean => element.localName.includes('-');

export const awaitsDefinition = (element: Element): boolean =>
  isCustom(element) && !element.matches(':defined');

export const isCheckable = (element: Element): boolean =>
  isCustom(element) ? 'checked' in element : isInput(element, 'checkbox', 'radio');

export const isControl = (element: Element): boolean =>
  isCustom(element)
    ? 'checked' in element || 'value' in element
    : ['input', 'select', 'textarea'].includes(element.localName) && !isInput(element, ...NO_VALUE);

/** A custom element that is not form-associated has no `form`. */
export const formOf = (element: ControlElement): HTMLFormElement | null =>
  element.form ?? element.closest('form');

/** Resolves when a custom element has its class. */
export const definitionOf = (element: Element): Promise<unknown> =>
  (element.ownerDocument.defaultView ?? window).customElements.whenDefined(element.localName);
