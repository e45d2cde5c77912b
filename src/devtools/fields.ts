// Reads documents by path. Asking the shape for a key would add the path to those that it knows.
import { isPlain, isRecord, own, type Fields } from '../shared/json.js';
import { asGiven } from '../view-model/document/document.js';
import type { State } from '../view-model/reduce/state.js';
import type { Rules } from '../view-model/rules.js';

export type Keys = readonly string[];

export const valueAt = (document: unknown, path: Keys): unknown =>
  path.reduce((part, key) => (isRecord(part) ? own(part, key) : undefined), document);

/** Whether each key of this default is a field or a group of its own. */
export const isGroup = (fallback: unknown, { shape }: Rules): fallback is Fields =>
  shape.isNested && isPlain(fallback) && Object.keys(fallback).length > 0;

/** The names of the fields in `initial`, and with `withGroups` those of the groups too. */
export function fieldNames(rules: Rules, withGroups = false): string[] {
  const namesIn = (group: Fields, prefix: string): string[] =>
    Object.entries(group).flatMap(([key, fallback]) => {
      const name = prefix + key;
      if (!isGroup(fallback, rules)) return name;
      return [...(withGroups ? [name] : []), ...namesIn(fallback, `${name}.`)];
    });
  return namesIn(rules.initial, '');
}

/** The server's document as last heard, with no defaults. */
export const heardDocument = ({ document }: State, { shape }: Rules): Fields =>
  shape.known(asGiven(document.confirmed));

/** Whether `name` is a field of `initial`, a group, or lies inside a field as an entry does. */
export function isDeclared(name: string, rules: Rules): boolean {
  const { initial, shape } = rules;
  // A document that starts empty takes any key.
  if (Object.hasOwn(initial, name) || !Object.keys(initial).length) return true;
  if (!shape.isNested) return false;
  const isIn = (group: Fields, rest: string): boolean =>
    Object.hasOwn(group, rest) ||
    [...rest.matchAll(/\./g)].some(({ index }) => {
      const inner = own(group, rest.slice(0, index));
      return isGroup(inner, rules) ? isIn(inner, rest.slice(index + 1)) : typeof inner === 'object';
    });
  return isIn(initial, name);
}

/** The same, or the server has a field of that name. */
export const isField = (name: string, state: State, rules: Rules): boolean =>
  isDeclared(name, rules) ||
  valueAt(heardDocument(state, rules), rules.shape.isNested ? name.split('.') : [name]) !==
    undefined;
