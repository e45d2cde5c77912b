// Whether the server kept what a save sent.
import { attempt } from '../../outcome/loose.js';
import { same } from '../../shared/json.js';
import type { Heard } from '../document/document.js';

/** A value as text, without what servers tidy away: spaces, case, quotes and a final slash. */
const gist = (value: unknown): string =>
  JSON.stringify(value ?? '')
    .normalize()
    .toLowerCase()
    .replace(/\/?"|\s|\\[nrt]/g, '');

/**
 * Any new value is what the server made of the sent one. The earlier value is not, unless tidying
 * leads there, as from `Ada ` to `Ada`.
 *
 * @param heard What the server's document has for the field.
 * @param isWhole That document is a load, so a field that it lacks is not there.
 */
export function isKept(
  sent: unknown,
  earlier: unknown,
  heard: Heard | undefined,
  isWhole: boolean,
): boolean {
  if (isWhole && heard?.given === undefined) return sent === null || sent === undefined;
  if (!heard || same(heard.value, sent) || !same(heard.value, earlier)) return true;
  return !!attempt(() => gist(sent) === gist(earlier));
}
