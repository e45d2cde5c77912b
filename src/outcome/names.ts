import { DEEPEST } from '../shared/admit.js';
import { splitName } from './complaints.js';

type Path = readonly string[];
export type Sent = ReadonlyMap<string, Path>;
type Finder = (name: Path) => string[] | undefined;

/** What a server may put before a field's name: JSONPath's root, or the request's own wrapper. */
const WRAPPER = /^(\$|body|data|attributes|input)$/;

const exactly = (path: Path): string => path.flatMap(splitName).join('.');
const loosely = (path: Path): string =>
  exactly(path)
    .replace(/[\s_./-]/g, '')
    .toLowerCase();

export function append(lists: Map<string, string[]>, name: string, item: string): void {
  if (!lists.get(name)?.push(item)) lists.set(name, [item]);
}

/** Finds the field that a name spells, or those in the group that it spells, or the one it is part of. */
export function finder(sent: Sent, spell: (path: Path) => string): Finder {
  const fields = new Map<string, string[]>();
  const groups = new Map<string, string[]>();
  sent.forEach((path, key) => {
    append(fields, spell(path), key);
    path.forEach((_, i) => append(groups, spell(path.slice(0, i + 1)), key));
  });
  return (name) => {
    let keys = groups.get(spell(name));
    for (let length = Math.min(name.length, DEEPEST); !keys && length; length--) {
      keys = fields.get(spell(name.slice(0, length)));
    }
    return keys;
  };
}

/** Returns a function that gives the keys of the sent fields that a name means. Its exact spelling wins. */
export function nameMatcher(sent: Sent): Finder {
  const exact = finder(sent, exactly);
  const similar = finder(sent, loosely);
  const match: Finder = (name) => (name.length ? (exact(name) ?? similar(name)) : undefined);
  return (name) => match(name) ?? match(name.slice(name.findIndex((key) => !WRAPPER.test(key))));
}
