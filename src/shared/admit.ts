import { copy, isPlain, isRecord, mapFields } from './json.js';

export const DEEPEST = 64;
export const MOST_FIELDS = 100_000;
export const TOO_MANY = 'it has over 100,000 fields';
export const MOST_BYTES = 5 * 2 ** 20;

export interface Admission {
  /** How many objects of the document enclose the value. */
  readonly depth: number;
  /** It will be written as JSON, which has to give the same value back. */
  readonly isJson?: boolean;
  /** Instances of classes are copied too, so that a later change to one shows as a change. */
  readonly copiesAll?: boolean;
}

/** What JSON writes and reads back unchanged, and is too short to need weighing. */
export const isScalar = (value: unknown): boolean =>
  typeof value === 'string'
    ? value.length < MOST_BYTES / 8 // JSON spends up to six bytes on a character.
    : typeof value === 'boolean' || value === null || Number.isFinite(value);

/**
 * A private copy of a value that comes from outside. After this check, no other walk over the value
 * needs a guard against cycles.
 *
 * @throws TypeError that says why the value cannot be held.
 */
export function admit(value: unknown, { depth, isJson, copiesAll }: Admission): unknown {
  // The fewest bytes that it can take. This stops a small value that shares its parts many times over.
  let size = 0;
  const tooLarge = (): TypeError => new TypeError('is larger than 5 MB');

  function visit(item: unknown, level: number): unknown {
    size += isJson && typeof item === 'string' ? item.length : typeof item === 'object' ? 3 : 1;
    if (size > MOST_BYTES) throw tooLarge();
    const { toJSON } = Object(item) as { toJSON?: unknown };
    if (typeof toJSON === 'function' && !isPlain(item)) {
      const json: unknown = isJson ? visit(toJSON.call(item), level) : '';
      if (json === null) throw new TypeError('is an invalid date');
      return copy(item);
    }
    const isList = Array.isArray(item);
    if (!isList && !isRecord(item)) {
      if (!isJson || typeof item === 'string' || isScalar(item)) return item;
      const name =
        typeof item === 'number' ? item : Object.prototype.toString.call(item).slice(8, -1);
      throw new TypeError(`holds a value that JSON cannot: ${name}`);
    }
    if (level >= DEEPEST) throw new TypeError(`is cyclic, or deeper than ${DEEPEST} levels`);
    if (isList) return Array.from(item, (member) => visit(member, level + 1));
    // JSON leaves out a property that is undefined, which changes nothing that a program reads.
    const fields = mapFields(item, (it) => (it === undefined ? it : visit(it, level + 1)));
    return copiesAll || isJson || isPlain(item) ? fields : item;
  }

  const admitted = visit(value, depth);
  const text = isJson ? JSON.stringify(admitted) : '';
  if (text.length > MOST_BYTES / 3 && new Blob([text]).size > MOST_BYTES) throw tooLarge();
  return admitted;
}
