import { sentences } from './failure.js';
import { append, nameMatcher, type Sent } from './names.js';
import type { Failure } from './types.js';

/**
 * Finds the sent fields that a refusal names, and gives each its own message. A reason may name a
 * field, a part of it, or a group that holds it, in any case and with any separators.
 *
 * @param sent The path of each field in the upload, by its key.
 */
export function blame({ reasons, summary }: Failure, sent: Sent): Map<string, string> {
  const keysOf = nameMatcher(sent);
  const messages = new Map<string, string[]>();
  for (const { path, message } of reasons) {
    for (const key of keysOf(path) ?? []) append(messages, key, message);
  }
  return new Map([...messages].map(([key, all]) => [key, sentences(all) || summary]));
}
