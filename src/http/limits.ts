import { invalid } from './invalid.js';

export const MOST_BYTES = 5 * 1024 * 1024;
const DEEPEST = 64;

/** What is being read, as an error's message names it. */
export type Subject = 'The reply' | 'An event';

export const tooLarge = (subject: Subject): Error => invalid(`${subject} is larger than 5 MB`);

/** Returns a function that takes a JSON text chunk by chunk, and throws once it passes a limit. */
export function limitGuard(subject: Subject): (chunk: Uint8Array) => void {
  let size = 0;
  let depth = 0;
  let inString = false;
  let escaped = false;
  return (chunk) => {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge(subject);
    for (const byte of chunk) {
      // Without its zero bytes, the punctuation of UTF-16 reads like that of UTF-8.
      if (!byte) continue;
      const char = String.fromCharCode(byte);
      if (escaped) escaped = false;
      else if (char === '"') inString = !inString;
      else if (inString) escaped = char === '\\';
      else if (char === '}' || char === ']') depth--;
      else if ((char === '{' || char === '[') && ++depth > DEEPEST) {
        throw invalid(`${subject} is nested deeper than ${DEEPEST} levels`);
      }
    }
  };
}
