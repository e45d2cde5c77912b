import type { Marks } from '../outcome/types.js';

/** "Answered, but unreadable": the view-model keeps the edit and shows this message. */
export const invalid = (message: string, cause?: unknown): Error =>
  Object.assign(new Error(message, { cause }), { kind: 'invalid' } satisfies Marks);

/** Makes `error` a rejection although no HTTP status says so: the edit is not sent again. */
export const refused = (error: Error, details?: object): Error =>
  Object.assign(error, details, { refused: true } satisfies Marks);

/** The save may have worked in spite of `error`. A view-model that can load will look. */
export const unclear = (error: Error): Error =>
  Object.assign(error, { isUnclear: true } satisfies Marks);

export const isInvalid = (error: unknown): error is Error =>
  (error as { kind?: unknown } | undefined)?.kind === 'invalid';

/** The start of a text, on one line, to quote in a message. */
export function excerpt(text: string, length = 80): string {
  const line = text.slice(0, length).replace(/[\s\p{Cc}]+/gu, ' ');
  return text.length > length ? `${line}…` : line;
}
