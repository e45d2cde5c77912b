// What counts as an entry. Every binding asks here, so the rules are the same through all of them.

import { browserWords, hasBadInput, hasCaret, inputType, takesDate } from './element.js';
import type { ControlElement } from './element.js';
import type { Entry, Moment } from './types.js';
import { isDate, parseChoice, parseNumber, type ValueType } from './value-type.js';

/** What a binding has found in an element. */
export interface Reading {
  readonly element: ControlElement;
  /** Its text, or what a framework or a widget has made of that. */
  readonly value: unknown;
  readonly type: ValueType;
  readonly isComposing: boolean;
  /** Why the browser or the framework's validators find it invalid. */
  readonly message: string | undefined;
}

const textIn = ({ value }: ControlElement): string =>
  typeof value === 'string' ? value.trim() : '';

/** The value in the field's own type, or `undefined` if the element shows none. */
export function valueIn(element: ControlElement, value: unknown, type: ValueType): unknown {
  const isNumber = type.item === 'number';
  const text = textIn(element);
  if (hasBadInput(element)) return undefined;
  if (element.localName === 'select' || inputType(element) === 'radio') {
    return typeof value === 'string' ? parseChoice(value, type) : value;
  }
  if (isNumber && text && typeof value === 'string') return parseNumber(value);
  // A date picker gives `null` for text that it cannot read, as it does for none.
  if (text) return value === null && type.item === 'date' ? undefined : value;

  const isEmpty = value === null || typeof value === 'string' || Number.isNaN(value);
  if (!isEmpty || !(isNumber || takesDate(element) || type.item === 'date')) return value;
  if (type.isNullable) return null;
  return !isNumber && (type.isText || value === '') ? value : undefined;
}

/** On the way to 2041, a date input reports the year 0020, and a picker reads `7/8/20` as 2020. */
function isHalfDate({ element, value, type }: Reading): boolean {
  const text = textIn(element);
  if (takesDate(element)) return /^0\d{3}/.test(text);
  const isWhole = /\d{4}/.test(text) && (text.match(/\d+|\p{L}{3,}/gu) ?? []).length > 2;
  return !!text && !isWhole && (isDate(value) || (value === null && type.item === 'date'));
}

/** `undefined` if there is no entry after all, so that the element gives way to its field. */
export function entryOf(reading: Reading, moment: Moment): Entry | undefined {
  const { element, type, message } = reading;
  const isTyping = moment === 'typing';
  if (isTyping && reading.isComposing) return { is: 'pending' };
  // The browser finds no fault with a control that was disabled since, yet its draft is no better.
  if (element.matches(':disabled')) return undefined;
  // `1e` goes on from the 1 that was sent, but half a date has nothing to do with the last one.
  if (isTyping && hasBadInput(element)) return { is: takesDate(element) ? 'blank' : 'pending' };
  if (isTyping && hasCaret(element) && isHalfDate(reading)) return { is: 'blank' };
  if (message !== undefined) return { is: 'invalid', message };

  const value = valueIn(element, reading.value, type);
  if (value !== undefined) return { is: 'valid', value };

  const text = textIn(element);
  const isUnfinished = !text || (/\D$/.test(text) && parseNumber(`${text}0`) !== undefined);
  if (!isUnfinished || moment === 'saving') {
    return { is: 'invalid', message: browserWords(element, text) };
  }
  return isTyping ? { is: text ? 'pending' : 'blank' } : undefined;
}
