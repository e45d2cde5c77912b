import type { Binding } from '../binding/types.js';

/** What a binding holds, so that a control's text can be turned back into it. */
export interface ValueType {
  /** The type of the value, or of a list's items. */
  item?: 'number' | 'boolean';
  isList?: boolean;
  isNullable?: boolean;
}

const known = new WeakMap<object, ValueType>();

/** Adds up what the binding has held: `[]` or `null` alone would not tell that it takes numbers. */
export function learnType(binding: Binding<unknown>): ValueType {
  const type = known.get(binding) ?? {};
  known.set(binding, type);
  const { value } = binding;
  if (value === null) type.isNullable = true;
  else if (value !== undefined) type.isList = Array.isArray(value);
  const item = typeof (Array.isArray(value) ? value[0] : value);
  if (item === 'number' || item === 'boolean') type.item = item;
  return type;
}

const DECIMAL = /^[-+]?(\d+|\d*\.\d+)(e[-+]?\d+)?$/i;

/** `undefined` for an empty or half-typed number, such as `-`, `1.` or `1e`. */
export function parseNumber(text: string): number | undefined {
  // Adding 0 turns the -0 on the way to -0.5 into the 0 that JSON would make of it.
  const number = DECIMAL.test(text.trim()) ? Number(text) + 0 : NaN;
  return Number.isFinite(number) ? number : undefined;
}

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
