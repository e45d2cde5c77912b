import { isRecord, own, same, type Fields } from '../../shared/json.js';
import { pairRows } from './rows.js';
import type { Keys } from './types.js';

export const hasParts = (value: unknown): value is Fields =>
  isRecord(value) || Array.isArray(value);

export const partOf = (value: unknown, key: string): unknown =>
  hasParts(value) ? own(value, key) : undefined;

export const partAt = (value: unknown, keys: Keys): unknown => keys.reduce(partOf, value);

/** A copy of `value` with `part` at `keys`. */
export function withPart(value: unknown, [key, ...rest]: Keys, part: unknown): unknown {
  if (key === undefined) return part;
  const change = { [key]: withPart(partOf(value, key), rest, part) };
  return Array.isArray(value)
    ? Object.assign(value.slice(), change)
    : { ...(value as object), ...change };
}

/** The leaves of `after` that differ from `before`. A list that grew or shrank counts as one. */
export function changedKeys(before: unknown, after: unknown): Keys[] {
  if (same(before, after)) return [];
  if (!hasParts(before) || !hasParts(after) || before.length !== after.length) return [[]];
  return Object.keys(after).flatMap((key) =>
    changedKeys(own(before, key), after[key]).map((keys) => [key, ...keys]),
  );
}

/** Where the part at `keys` of `before` is in `after`, unless it has gone. */
export function movedKeys(before: unknown, after: unknown, [key, ...rest]: Keys): Keys | undefined {
  if (key === undefined) return [];
  if (!hasParts(after)) return undefined;
  const isRow = Array.isArray(before) && Array.isArray(after);
  const next = isRow ? String(pairRows(before, after).indexOf(Number(key))) : key;
  const inner = next !== '-1' && movedKeys(partOf(before, key), partOf(after, next), rest);
  return inner ? [next, ...inner] : undefined;
}

/** Makes the user's change from `base` to `mine` in `theirs`, member by member and row by row. */
export function merge(base: unknown, mine: unknown, theirs: unknown): unknown {
  if (theirs !== undefined && same(base, mine)) return theirs;
  if (same(base, theirs)) return mine;
  if (Array.isArray(base) && Array.isArray(mine) && Array.isArray(theirs)) {
    return mergeRows(base, mine, theirs);
  }
  if (!isRecord(base) || !isRecord(mine) || !isRecord(theirs)) return mine;
  return Object.fromEntries([
    ...Object.entries(theirs).filter(([key]) => !Object.hasOwn(base, key)),
    ...Object.keys(mine).map((key) => [key, merge(own(base, key), mine[key], own(theirs, key))]),
  ]);
}

function mergeRows(base: unknown[], mine: unknown[], theirs: unknown[]): unknown[] {
  const theirPairs = pairRows(base, theirs);
  const rows = pairRows(base, mine).flatMap((at, i) => {
    const their = at < 0 ? undefined : theirs[theirPairs.indexOf(at)];
    // A row that they removed stays only if the user has edited it.
    return their === undefined && same(base[at], mine[i]) ? [] : [merge(base[at], mine[i], their)];
  });
  theirs.forEach((row, i) => {
    if (theirPairs[i] === -1 && !rows.some((other) => same(other, row))) rows.splice(i, 0, row);
  });
  return rows;
}
