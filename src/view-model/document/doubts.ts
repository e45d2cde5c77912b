// Where the server may not hold what is confirmed, and what it may hold instead.
import { some } from '../../shared/lists.js';
import { revise, type Batch, type Document } from './document.js';

/** The server may hold each of these values, so an edit to the confirmed one is sent too. */
export function doubt(
  document: Document,
  values: readonly (readonly [key: string, value: unknown])[],
): Document {
  if (!values.length) return document;
  const doubted = new Map(document.doubted);
  for (const [key, value] of values) doubted.set(key, new Set(doubted.get(key)).add(value));
  return revise(document, { doubted });
}

/** These edits were sent, and nothing tells whether they have landed. */
export const doubtSent = (document: Document, sent: Batch): Document =>
  doubt(
    document,
    Array.from(sent, ([key, { value }]) => [key, value]),
  );

export const keepDoubting = (document: Document, stays: (key: string) => unknown): Document =>
  document.doubted.size
    ? revise(document, { doubted: new Map([...document.doubted].filter(([key]) => stays(key))) })
    : document;

/** An edit was dropped that may have landed all the same, and only a load can tell. */
export const hasDroppedInDoubt = ({ doubted, unsaved }: Document): boolean =>
  some(doubted.keys(), (key) => !unsaved.get(key));
