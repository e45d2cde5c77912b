import { firstText, loose } from '../outcome/loose.js';
import type { Failure } from '../outcome/types.js';

const LONGEST_TEXT = 300;
const MOST_NAMES = 10;

/** A server's or a user's text must not start a line of its own, or steer a terminal. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');

export const shorten = (text: string): string =>
  text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;

export function listOf(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).map(shorten).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** `fetch` quotes the value of a header that it refuses, and that may be a credential. */
export const withoutHeader = (text: string): string =>
  /invalid header value/i.test(text) ? 'a header has an invalid value' : shorten(text);

/** The name and message of what was thrown. Never the object, which may hold the request's headers. */
export function thrownText(cause: unknown): string {
  const { name, message } = loose(cause);
  const text = Object(cause) === cause ? firstText(message) : String(cause);
  return [firstText(name), withoutHeader(text)].filter(Boolean).join(': ') || 'no reason was given';
}

/** The status and the server's words, or with no answer what was thrown. */
export function failureText({ status, message, cause }: Failure): string {
  if (status) return `${status}: ${withoutHeader(message)}`;
  return firstText(loose(cause).name) ? thrownText(cause) : withoutHeader(message);
}
