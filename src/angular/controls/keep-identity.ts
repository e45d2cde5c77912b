import { isRecord, own, same } from '../../shared/json.js';

/**
 * A copy of `next` that reuses the objects of `shown` wherever it can. A signal form knows the rows
 * of a list by a symbol that it puts on each. Rows without it would be rendered anew, and the one
 * that the user types in would lose focus.
 */
export function keepIdentity(shown: unknown, next: unknown): unknown {
  if (same(shown, next)) return shown;
  if (Array.isArray(next)) return keepRows(Array.isArray(shown) ? shown : [], next);
  if (!isRecord(next)) return next;
  const before = isRecord(shown) ? shown : {};
  return Object.fromEntries([
    ...Object.getOwnPropertySymbols(before).map((mark) => [
      mark,
      Reflect.get(before, mark) as unknown,
    ]),
    ...Object.entries(next).map(([key, part]) => [key, keepIdentity(own(before, key), part)]),
  ]);
}

const idOf = (row: unknown): unknown => (isRecord(row) ? row.id : undefined);

/** A row continues an equal one, or else the one with its `id`, or else the next that is left. */
const LIKENESSES: readonly ((old: unknown, row: unknown) => boolean)[] = [
  (old, row) => same(old, row),
  (old, row) => idOf(old) !== undefined && idOf(old) === idOf(row),
  (old, row) => idOf(old) == null || idOf(row) == null,
];

function keepRows(shown: readonly unknown[], rows: readonly unknown[]): unknown[] {
  const left = shown.filter(isRecord);
  const continued = new Map<number, unknown>();
  for (const isLike of LIKENESSES) {
    rows.forEach((row, index) => {
      const at = continued.has(index) ? -1 : left.findIndex((old) => isLike(old, row));
      if (at >= 0) continued.set(index, left.splice(at, 1)[0]);
    });
  }
  return rows.map((row, i) => keepIdentity(Array.isArray(row) ? shown[i] : continued.get(i), row));
}
