// Taking nested values apart into flat fields.
import { MOST_FIELDS, TOO_MANY } from '../shared/admit.js';
import { copy, entriesOf, isRecord, own, same, type Fields } from '../shared/json.js';
import { place } from '../shared/steps.js';
import type { Layers, OnInvalid, Pair } from '../view-model/ports.js';
import { isMember, type Node, type Tree } from './tree.js';
import { valueAt } from './values.js';

/** Why `value` cannot stand where `node` is, if it cannot. */
function faultIn({ kind }: Node, value: unknown): string | false {
  if (kind !== 'set')
    return (kind === 'group' || kind === 'dictionary') && !isRecord(value) && 'must be an object';
  return (
    !(Array.isArray(value) && value.every(isMember)) && 'must be an array of strings or numbers'
  );
}

/** A database gives `null` for an empty object or list, and PHP writes an empty object as `[]`. */
const isEmpty = (value: unknown): boolean =>
  value === null || (Array.isArray(value) && !value.length);

export function splitMessage(
  tree: Tree,
  message: Fields,
  onInvalid: OnInvalid,
  onEmptied?: (key: string) => void,
): Pair[] {
  const empty = (node: Node): void =>
    node.kind === 'group' ? node.parts?.forEach(empty) : onEmptied?.(node.key);
  const entries: Pair[] = [];
  (function visit(group: Node, fields: Fields): void {
    for (const [name, value] of entriesOf(fields)) {
      // Each name gets a node, so a message that is too large has to be stopped on the way.
      if (entries.length > MOST_FIELDS) throw new RangeError(TOO_MANY);
      const node = tree.partOf(group, name);
      const fault = faultIn(node, value);
      if (fault && !isEmpty(value)) onInvalid(node.key, fault);
      else if (node.kind !== 'group') entries.push([node.key, value]);
      else if (fault || !Object.keys(value as Fields).length) empty(node);
      else visit(node, value as Fields);
    }
  })(tree.root, message);
  return entries;
}

export function splitIntent(
  tree: Tree,
  start: Node,
  intended: unknown,
  shown: Layers,
  onInvalid: OnInvalid,
): Pair[] {
  const entries: Pair[] = [];

  function editSet(set: Node, members: (string | number)[]): void {
    const before = new Set(valueAt(tree, set, shown) as (string | number)[]);
    for (const member of new Set(members)) {
      if (!before.delete(member)) visit(tree.partOf(set, member), true);
    }
    for (const member of before) entries.push([tree.partOf(set, member).key, false]);
  }

  function editDictionary(dictionary: Node, fields: Fields): void {
    const before = valueAt(tree, dictionary, shown) as Fields;
    for (const name of Object.keys({ ...before, ...fields })) {
      const value = own(fields, name);
      if (!same(own(before, name), value)) entries.push([tree.partOf(dictionary, name).key, value]);
    }
  }

  function visit(node: Node, value: unknown): void {
    const { kind, key, parent } = node;
    if (kind === 'member' && !valueAt(tree, node, shown)) {
      // Additions show in the order of the parts, so this one moves to the end.
      const [member] = node.step as readonly [string | number];
      parent?.parts?.delete(member);
      parent?.parts?.set(member, node);
    }
    if (kind === 'inner' && parent) {
      visit(parent, place(copy(valueAt(tree, parent, shown)), [node.step], value));
      return;
    }
    if (value === undefined && kind !== 'entry' && kind !== 'member') return;
    const fault = faultIn(node, value);
    if (fault) onInvalid(key, fault);
    else if (kind === 'set') editSet(node, value as string[]);
    else if (kind === 'dictionary') editDictionary(node, value as Fields);
    else if (kind !== 'group') entries.push([key, kind === 'member' ? !!value : value]);
    else
      for (const [name, part] of entriesOf(value as Fields)) visit(tree.partOf(node, name), part);
  }

  visit(start, intended);
  return entries;
}
