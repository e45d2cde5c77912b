// Whether the server kept what a save sent.
import { attempt } from '../../outcome/loose.js';
import { same } from '../../shared/json.js';
import type { Batch, DueEdit } from '../document/document.js';
import { filterBatch } from '../document/edits.js';
import type { Message } from '../document/read.js';
import type { Rules } from '../rules.js';
import type { Payload } from './flight.js';

/** A value as text, without what servers tidy away: spaces, case, quotes and a final slash. */
const gist = (value: unknown): string =>
  JSON.stringify(value ?? '')
    .normalize()
    .toLowerCase()
    .replace(/\/?"|\s|\\[nrt]/g, '');

/**
 * The sent edits that the server's document, `told`, does not have; `undefined` for none. Any new
 * value is what the server made of the sent one. The earlier value is not, unless tidying leads
 * there, as from `Ada ` to `Ada`.
 *
 * @param isWhole That document is a load, so a field that it lacks is not there.
 */
export function notKept(
  { edits, base }: Payload,
  told: Message,
  isWhole: boolean,
  { shape }: Rules,
): Batch | undefined {
  const isLost = ({ value }: DueEdit, key: string): boolean => {
    const heard = told.get(key);
    if (isWhole && heard?.given === undefined) return value !== null && value !== undefined;
    if (!heard || same(heard.value, value)) return false;
    const earlier = shape.valueAt(key, [base]);
    return same(heard.value, earlier) && !attempt(() => gist(value) === gist(earlier));
  };
  const lost = filterBatch(edits, isLost);
  return lost.size ? lost : undefined;
}
