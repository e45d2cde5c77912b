import { isRecord, own, type Fields } from '../../shared/json.js';
import { replacing } from '../../shared/replacing.js';
import type { Change } from '../../view-model/ports.js';

/** With no prototype, a key such as `__proto__` is only data. */
const blank = (): Fields => Object.create(null) as Fields;

const memberOf = (value: unknown, key: string): unknown =>
  isRecord(value) ? own(value, key) : undefined;

function place(
  patch: unknown,
  old: unknown,
  [key, ...rest]: Change['path'],
  value: unknown,
): unknown {
  if (key === undefined) return replacing(old, value);
  const parent = isRecord(patch) ? patch : blank();
  parent[key] = place(parent[key], memberOf(old, key), rest, value);
  return parent;
}

/** RFC 7396: the patch that makes `changes` to `document`. */
export const mergePatch = (changes: readonly Change[], document: unknown): unknown =>
  changes.reduce<unknown>((patch, { path, value }) => place(patch, document, path, value), blank());
