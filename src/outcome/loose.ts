// Other people's errors and replies can have any shape. These helpers read them without assuming one.
import type { Fields } from '../shared/json.js';

/** Any value, as something whose properties can be read. */
export const loose = (value: unknown): Fields => Object(value) as Fields;

export const firstText = (...candidates: unknown[]): string =>
  candidates.find((text): text is string => typeof text === 'string' && text !== '') ?? '';

/** What `read` gives, or `undefined` if it throws. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** `undefined` for what is not JSON. */
export const parseJson = (text: string): unknown => attempt((): unknown => JSON.parse(text));

/** The JSON in `text`, or else the text itself. */
export function parseOr(text: string): unknown {
  const json = parseJson(text);
  return json === undefined ? text : json;
}

/** The JSON list in `text`, if that is what it holds. */
export const listIn = (text: string): unknown => (text[0] === '[' ? parseJson(text) : undefined);
