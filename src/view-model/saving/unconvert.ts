import { shows } from '../../outcome/shows.js';
import { isRecord, likenessOf, mergeFields, same } from '../../shared/json.js';

/**
 * A schema made `shown` out of the server's `given`, and the user made `edited` out of that. This
 * is `edited` with each part that the user left alone as the server gave it, hidden keys included.
 */
export function unconvert(shown: unknown, edited: unknown, given: unknown): unknown {
  if (same(shown, given)) return edited;
  if (same(shown, edited)) return given;
  if (Array.isArray(given) && Array.isArray(shown) && Array.isArray(edited)) {
    return unconvertItems(given, shown, edited);
  }
  if (!isRecord(given) || !isRecord(shown) || !isRecord(edited)) return edited;
  return mergeFields(shown, edited, given, unconvert);
}

function unconvertItems(given: unknown[], shown: unknown[], edited: unknown[]): unknown[] {
  /** A schema may have sorted or filtered the list, so likeness counts before position. */
  const sourceOf = (at: number): unknown =>
    (shows(given[at], shown[at]) ? given[at] : given.find((item) => shows(item, shown[at]))) ??
    (given.length === shown.length ? given : shown)[at];

  const places = new Map(shown.map((item) => [likenessOf(item), new Set<number>()]));
  shown.forEach((item, at) => places.get(likenessOf(item))?.add(at));
  const origins = edited.map((item) => {
    const alike = places.get(likenessOf(item));
    for (const at of alike ?? []) if (same(shown[at], item) && alike?.delete(at)) return at;
    return -1;
  });
  const claimed = new Set(origins);
  return edited.map((item, i) => {
    // An item that stands where another has gone is that one, edited.
    const at =
      origins[i] === -1 && i < shown.length && !claimed.has(i) ? i : (origins[i] as number);
    return at < 0 ? item : unconvert(shown[at], item, sourceOf(at));
  });
}
