import { isRecord, likenessOf, mergeFields, same } from './json.js';

function without(list: unknown[], others: unknown[]): unknown[] {
  const alike = new Map(others.map((other) => [likenessOf(other), [] as unknown[]]));
  for (const other of others) alike.get(likenessOf(other))?.push(other);
  return list.filter((item) => !alike.get(likenessOf(item))?.some((other) => same(item, other)));
}

/**
 * Makes the change from `base` to `edited` in `onto`. Objects are followed key by key, a list gains
 * and loses the same items, and any other value that changed is replaced.
 */
export function rebase(base: unknown, edited: unknown, onto: unknown): unknown {
  if (same(base, edited)) return onto;
  if (same(base, onto)) return edited;
  if (Array.isArray(edited) && Array.isArray(onto)) {
    const before = Array.isArray(base) ? base : [];
    return [...without(onto, without(before, edited)), ...without(without(edited, before), onto)];
  }
  if (!isRecord(edited) || !isRecord(onto)) return edited;
  return mergeFields(isRecord(base) ? base : {}, edited, onto, rebase);
}
