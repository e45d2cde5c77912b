import type { Binding } from '../binding/types.js';
import { controlPortOf } from '../editing/attachments.js';

/** What a binding holds, so that a control's text can be turned back into it. */
export interface ValueType {
  /** The type of the value, or of a list's items. */
  item?: 'number' | 'boolean';
  isList?: boolean;
  isNullable?: boolean;
}

const known = new WeakMap<object, ValueType>();

function note(type: ValueType, value: unknown): ValueType {
  if (value === null) type.isNullable = true;
  else if (value !== undefined) type.isList = Array.isArray(value);
  const item = typeof (Array.isArray(value) ? value[0] : value);
  if (item === 'number' || item === 'boolean') type.item = item;
  return type;
}

/**
 * Adds up the field's default and what it has held since: `[]` or `null` alone would not tell that
 * it takes numbers, nor 5 that it may be `null`.
 */
export function learnType(binding: Binding<unknown>): ValueType {
  const type = known.get(binding) ?? note({}, controlPortOf(binding)?.initial);
  known.set(binding, type);
  return note(type, binding.value);
}

const DECIMAL = /^[-+]?(\d+|\d*\.\d+)(e[-+]?\d+)?$/i;

/** `undefined` for an empty or half-typed number, such as `-`, `1.` or `1e`. */
export function parseNumber(text: string): number | undefined {
  // Adding 0 turns the -0 on the way to -0.5 into the 0 that JSON would make of it.
  const number = DECIMAL.test(text.trim()) ? Number(text) + 0 : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** Like `parseNumber`, but no text at all is `null` for a field that may be `null`. */
export const parseEntry = (text: string, isNullable = false): number | null | undefined =>
  isNullable && !text.trim() ? null : parseNumber(text);

/** Whether more digits would make a number of it. */
export const isNumberPrefix = (text: unknown): boolean =>
  typeof text === 'string' && parseNumber(`${text}0`) !== undefined && text.trim() !== '';

/** The value that an option, a radio or a checkbox in a list stands for. */
export function parseChoice(text: string, { item, isNullable }: ValueType): unknown {
  if (text === '' && (item || isNullable)) return null;
  if (item === 'number') return parseNumber(text) ?? text;
  if (item === 'boolean' && (text === 'true' || text === 'false')) return text === 'true';
  return text;
}

/** An object has no text that a control could show. */
export const textOf = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : '';

/** Whether the choice with this text is `value`, or is among its items. */
export const isChosen = (text: string, value: unknown): boolean =>
  Array.isArray(value)
    ? value.some((item) => isChosen(text, item))
    : text === textOf(value) || (typeof value === 'number' && parseNumber(text) === value);
