/** What a field holds, so that a control's text can be turned back into it. */
export interface ValueType {
  /** The type of the value, or of a list's items. */
  item?: 'number' | 'boolean' | 'date' | undefined;
  isList?: boolean;
  isNullable?: boolean;
  isText?: boolean;
}

const known = new WeakMap<object, ValueType>();

/**
 * Adds `values` to those that `holder` was seen with before: `[]` or `null` alone would not tell that
 * it takes numbers, nor 5 that it may be `null`.
 */
export function learnType(holder: object, values: readonly unknown[]): ValueType {
  const type = known.get(holder) ?? {};
  known.set(holder, type);
  for (const value of values) {
    if (value === null) type.isNullable = true;
    else if (value !== undefined) type.isList = Array.isArray(value);
    const item = typeof (Array.isArray(value) ? value[0] : value);
    if (item === 'number' || item === 'boolean') type.item = item;
    else if (item === 'string') type.isText = true;
    else if (isDate(value)) type.item = 'date';
  }
  return type;
}

/** A `Date`, or what Luxon, Moment and their kin have in its place. */
export const isDate = (value: unknown): boolean =>
  typeof value === 'object' && !!value && 'toJSON' in value;

const DECIMAL = /^[-+]?(\d+|\d*\.\d+)(e[-+]?\d+)?$/i;

/** One thousand to some, and one to others. */
const AMBIGUOUS = /[1-9]\d*,\d{3}$/;

/** A comma counts as a point. `undefined` for no number, or a half-typed one such as `-` or `1e`. */
export function parseNumber(text: string): number | undefined {
  const digits = text.trim().replace(',', '.');
  // Adding 0 turns the -0 on the way to -0.5 into the 0 that JSON would make of it.
  const number = DECIMAL.test(digits) && !AMBIGUOUS.test(text.trim()) ? Number(digits) + 0 : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** The value that an option, a radio or a checkbox in a list stands for. */
export function parseChoice(text: string, { item, isNullable }: ValueType): unknown {
  if (text === '' && (item || isNullable)) return null;
  if (item === 'number') return parseNumber(text) ?? text;
  if (item === 'boolean' && (text === 'true' || text === 'false')) return text === 'true';
  return text;
}
