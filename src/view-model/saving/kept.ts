// Whether the server kept what a save sent.
import { attempt } from '../../outcome/loose.js';
import { same } from '../../shared/json.js';
import type { Heard } from '../document/document.js';
import type { Rules } from '../rules.js';
import type { Payload } from './flight.js';

/** A value as text, without what servers tidy away: outer or double spaces, case, a final slash. */
const gist = (value: unknown): string =>
  JSON.stringify(value ?? '')
    .normalize()
    .toLowerCase()
    .replace(/(\s|\\[nrt])+/g, ' ')
    .replace(/ ?\/?" ?/g, '');

/** What is held against an edit, besides the document's still having the earlier value. */
export interface Strictness {
  /** The document is whole, so a field that it lacks is not there. */
  readonly isWhole?: boolean | undefined;
  /** The server has objected, so a new value is someone else's. */
  readonly isExact?: boolean | undefined;
  /** What other saves may have left. Any of these may be the earlier value. */
  readonly others?: Iterable<unknown> | undefined;
}

/**
 * Whether the server kept `sent`, if its document then has `heard`. A new value is what it made of
 * the sent one. The earlier value is not, unless tidying leads there, as from `Ada ` to `Ada`.
 */
export function isKept(
  sent: unknown,
  key: string,
  heard: Heard | undefined,
  { base }: Payload,
  { isWhole, isExact, others = [] }: Strictness,
  { shape }: Rules,
): boolean {
  if (isWhole && heard?.given === undefined) {
    // Some servers leave out a value that is the default. That shows only if it was there before.
    const isOmitted = base.get(key)?.given !== undefined && same(heard?.value, sent);
    return isOmitted || sent === null || sent === undefined;
  }
  if (!heard || same(heard.value, sent)) return true;
  if (attempt(() => gist(sent) === gist(heard.value))) return true;
  // No server makes off out of on.
  const isOpposite = sent === !heard.value && typeof heard.value === 'boolean';
  const isEarlier = [shape.valueAt(key, [base]), ...others].some((it) => same(it, heard.value));
  return !isExact && !isOpposite && !isEarlier;
}
