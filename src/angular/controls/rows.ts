import { isRecord, own, same } from '../../shared/json.js';

const idOf = (row: unknown): unknown => (isRecord(row) ? row.id : undefined);

/** From the surest sign that a row continues an old one, to the weakest. */
const LIKENESSES: readonly ((old: unknown, row: unknown) => boolean)[] = [
  (old, row) => same(old, row),
  (old, row) => idOf(old) != null && idOf(old) === idOf(row),
  // The server has numbered it, or has tidied one member.
  (old, row) =>
    isRecord(old) &&
    isRecord(row) &&
    Object.keys(old).filter((key) => !same(old[key], own(row, key))).length < 2,
  (old, row) => idOf(old) == null || idOf(row) == null,
];

/** For each row of `after`, the index of the one in `before` that it continues, or -1. */
export function pairRows(before: readonly unknown[], after: readonly unknown[]): number[] {
  // Rows that look alike stay put, and so do the items of a tuple, such as a tick for each weekday.
  const isTuple = before.length === after.length && !after.some(isRecord);
  const pairs = after.map((row, i) => (isTuple || same(before[i], row) ? i : -1));
  const left = [...before.keys()].filter((i) => pairs[i] !== i);
  for (const isLike of LIKENESSES) {
    after.forEach((row, i) => {
      const at = pairs[i] === -1 ? left.findIndex((old) => isLike(before[old], row)) : -1;
      if (at >= 0) pairs.splice(i, 1, ...left.splice(at, 1));
    });
  }
  return pairs;
}

/**
 * A copy of `next` that reuses the objects of `shown` wherever it can. A signal form knows the rows
 * of a list by a symbol that it puts on each. Rows without it would be rendered anew, and the one
 * that the user types in would lose focus.
 */
export function keepIdentity(shown: unknown, next: unknown): unknown {
  if (same(shown, next)) return shown;
  if (Array.isArray(next)) {
    const rows: unknown[] = Array.isArray(shown) ? shown : [];
    return pairRows(rows, next).map((at, i) => keepIdentity(rows[at], next[i]));
  }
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
