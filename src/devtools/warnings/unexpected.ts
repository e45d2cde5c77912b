import { firstText, loose } from '../../outcome/loose.js';
import type { Failure } from '../../outcome/types.js';

/** How browsers, Node and the common clients say that a request got no answer. */
const NO_ANSWER =
  /fetch|network|load failed|connect|offline|socket|terminated|abort|time.?(d.)?out|no answer|^E[A-Z_]{4,} /i;
/** A slip in code may quote any of those words, as `fetch is not defined` does. */
const SLIP = /is not (a function|defined|an object)|is (undefined|null)|cannot (read|destructure)/i;

/** Whether what was thrown is neither an answer nor a network failure: likely a bug in the wiring. */
export function isUnexpected({ kind, status, invalid, cause }: Failure): boolean {
  const error = loose(cause);
  if (kind !== 'retry' || status || invalid || error.status === 0 || error.errors) return false;
  const words = [error.code, error.name, error.message, cause].map((text) => firstText(text));
  return SLIP.test(words.join(' ')) || !NO_ANSWER.test(words.join(' '));
}
