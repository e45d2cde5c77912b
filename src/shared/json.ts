/** Named JSON values: a document, or a part of one. */
export type Fields = Record<string, unknown>;

/** Checks the tag, not the prototype, so that an object from another realm counts too. */
export const isRecord = (value: unknown): value is Fields =>
  Object.prototype.toString.call(value) === '[object Object]';

const isDate = (value: unknown): value is Date => value instanceof Date;

/** Structural equality of JSON values and dates. Anything else, a cycle too, equals only itself. */
export const same = (a: unknown, b: unknown, depth = 0): boolean =>
  a === b || (typeof a === 'object' && depth <= 200 ? sameMembers(a, b, depth) : Object.is(a, b));

function sameMembers(a: unknown, b: unknown, depth: number): boolean {
  if (Array.isArray(a)) {
    return (
      Array.isArray(b) && a.length === b.length && a.every((item, i) => same(item, b[i], depth + 1))
    );
  }
  if (!isRecord(a) || !isRecord(b)) return isDate(a) && isDate(b) && Object.is(+a, +b);
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => Object.hasOwn(b, key) && same(a[key], b[key], depth + 1))
  );
}

/** A text that is equal for values that are the `same`, by which to look one up among many. */
export function likenessOf(value: unknown): string {
  if (!isRecord(value) && !Array.isArray(value)) return String(value);
  const parts = Object.entries(value).map(([key, part]) => key + likenessOf(part));
  return parts.sort().join();
}

/** An object literal of any realm, as opposed to an instance of a class. */
export const isPlain = (value: unknown): value is Fields =>
  isRecord(value) && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** A deep copy of a JSON value or a date. An instance of any other class is not copied. */
export function copy(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(copy);
  if (isPlain(value)) return mapFields(value, copy);
  return isDate(value) ? new (value.constructor as DateConstructor)(value) : value;
}

export function mapFields(
  fields: Fields,
  change: (value: unknown, key: string) => unknown,
): Fields {
  const changed = {};
  for (const key of Object.keys(fields)) put(changed, key, change(fields[key], key));
  return changed;
}

/** Assigns a field, whatever its name. */
export function put(fields: Fields, key: string, value: unknown): void {
  // Assigning to this one key would replace the prototype, unless it is an own property already.
  if (key === '__proto__') {
    Object.defineProperty(fields, key, { writable: true, enumerable: true, configurable: true });
  }
  fields[key] = value;
}

/** Assigns a field, or removes it if `value` is undefined. */
export function putOrRemove(fields: Fields, key: string, value: unknown): void {
  if (value === undefined) Reflect.deleteProperty(fields, key);
  else put(fields, key, value);
}

/** `onto`, with the change from `before` to `after` made in each key by `change`. */
export function mergeFields(
  before: Fields,
  after: Fields,
  onto: Fields,
  change: (before: unknown, after: unknown, onto: unknown) => unknown,
): Fields {
  const result = { ...onto };
  for (const key of Object.keys({ ...before, ...after })) {
    putOrRemove(result, key, change(own(before, key), own(after, key), own(onto, key)));
  }
  return result;
}

/** Reads a field without reaching `constructor` and the like on the prototype. */
export const own = (fields: Fields, key: string): unknown =>
  Object.hasOwn(fields, key) ? fields[key] : undefined;

/** The entries that JSON would keep. On a large object, `Object.entries` takes three times as long. */
export function entriesOf(fields: Fields): [string, unknown][] {
  const entries: [string, unknown][] = [];
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    if (value !== undefined) entries.push([key, value]);
  }
  return entries;
}
