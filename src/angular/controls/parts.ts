import { isRecord, own, same } from '../../shared/json.js';
import type { Keys } from './types.js';

export const partOf = (value: unknown, key: string): unknown =>
  isRecord(value) ? own(value, key) : undefined;

/** A copy of `value` with `part` at `keys`. */
export const withPart = (value: unknown, [key, ...rest]: Keys, part: unknown): unknown =>
  key === undefined
    ? part
    : { ...(value as object), [key]: withPart(partOf(value, key), rest, part) };

/** Makes the change from `base` to `entered` in `value`, whose parts without a control stay. */
export function applyChange(value: unknown, base: unknown, entered: unknown): unknown {
  if (value !== undefined && same(base, entered)) return value;
  if (!isRecord(value) || !isRecord(base) || !isRecord(entered)) return entered;
  return Object.fromEntries([
    ...Object.entries(value).filter(([key]) => !Object.hasOwn(base, key)),
    ...Object.entries(entered).map(([key, part]): [string, unknown] => [
      key,
      applyChange(partOf(value, key), partOf(base, key), part),
    ]),
  ]);
}
