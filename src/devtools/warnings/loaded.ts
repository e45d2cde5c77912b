// Signs that the server's document is not the one that `initial` describes.
import { isRecord, own, type Fields } from '../../shared/json.js';
import type { Rules } from '../../view-model/rules.js';
import { isGroup } from '../fields.js';
import { isMuchLike } from '../spelling.js';

/** Comparing every missing field with every unknown key would grow with the square of their number. */
const MOST_COMPARISONS = 10_000;

function typeOf(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Date) return 'a Date';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

function misspelt(group: Fields, loaded: Fields, prefix: string): string[] {
  const missing = Object.keys(group).filter((key) => !Object.hasOwn(loaded, key));
  const unknown = Object.keys(loaded)
    .filter((key) => !Object.hasOwn(group, key))
    .slice(0, Math.ceil(MOST_COMPARISONS / missing.length));
  return missing.flatMap((key) => {
    const like = unknown.find((other) => isMuchLike(key, other));
    return like === undefined
      ? []
      : `The loaded document has no "${prefix}${key}", but it has "${prefix}${like}". ` +
          'Use that name in initial, or translate it in the remote.';
  });
}

function compare(group: Fields, loaded: Fields, prefix: string, rules: Rules): string[] {
  const inside = Object.entries(group).flatMap(([key, fallback]) => {
    const value = own(loaded, key);
    if (isGroup(fallback, rules) && isRecord(value)) {
      return compare(fallback, value, `${prefix}${key}.`, rules);
    }
    // `null` goes with any type, and a schema is there to convert.
    if (value == null || fallback == null || rules.schema) return [];
    return typeOf(value) === typeOf(fallback)
      ? []
      : `"${prefix}${key}" was loaded as ${typeOf(value)}, but its default is ${typeOf(fallback)}. ` +
          'Change the default, or convert it with schema.';
  });
  return [...misspelt(group, loaded, prefix), ...inside];
}

export const documentWarnings = (loaded: unknown, rules: Rules): string[] =>
  isRecord(loaded) ? compare(rules.initial, loaded, '', rules) : [];
