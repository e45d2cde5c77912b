// Where the server may not hold what is confirmed, and what it may hold instead.
import { filterMap, some } from '../../shared/lists.js';
import { revise, type Document } from './document.js';

/** The server may hold these values, so an edit to the confirmed one is sent too. */
export function doubt(
  document: Document,
  values: Iterable<readonly [key: string, { readonly value?: unknown }]>,
): Document {
  const doubted = new Map(document.doubted);
  for (const [key, { value }] of values) doubted.set(key, new Set(doubted.get(key)).add(value));
  return revise(document, { doubted });
}

export const keepDoubting = (document: Document, stays: (key: string) => unknown): Document =>
  document.doubted.size
    ? revise(document, { doubted: filterMap(document.doubted, (_, key) => stays(key)) })
    : document;

/** An edit was dropped that may have landed all the same, and only a load can tell. */
export const hasDroppedInDoubt = ({ doubted, unsaved }: Document): boolean =>
  some(doubted.keys(), (key) => !unsaved.get(key));
