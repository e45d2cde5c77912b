import { DEEPEST, MOST_BYTES } from '../shared/admit.js';
import { invalid } from './invalid.js';

const QUOTE = 0x22;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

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
      if (escaped) escaped = false;
      else if (byte === QUOTE) inString = !inString;
      else if (inString) escaped = byte === BACKSLASH;
      else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) depth--;
      else if ((byte === OPEN_BRACE || byte === OPEN_BRACKET) && ++depth > DEEPEST) {
        throw invalid(`${subject} is nested deeper than ${DEEPEST} levels`);
      }
    }
  };
}
