import type { Failure } from './types.js';

/**
 * Finds the sent fields that a refusal names, and gives each its own message. A reason may name a
 * field, a part of it, or a group that holds it.
 *
 * @param sent The path of each field in the upload, by its key.
 */
export function blame(
  { reasons }: Failure,
  sent: ReadonlyMap<string, readonly string[]>,
): Map<string, string> {
  const blamed = new Map<string, string>();
  for (const { path, message } of reasons) {
    for (const [key, field] of sent) {
      if (path.length && path.every((name, i) => name === (field[i] ?? name))) {
        blamed.set(key, message);
      }
    }
  }
  return blamed;
}
