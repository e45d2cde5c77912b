// Putting values together from flat fields.
import { MOST_FIELDS } from '../shared/admit.js';
import { copy, entriesOf, isRecord, put, same, type Fields } from '../shared/json.js';
import { stepInto } from '../shared/steps.js';
import type { Layers } from '../view-model/ports.js';
import type { Node, Tree } from './tree.js';

type PartAt = (key: string) => unknown;

function itemOf({ key }: Node, layers: Layers): { readonly value?: unknown } | undefined {
  let item;
  for (let i = layers.length; i-- && !item;) item = layers[i]?.get(key);
  return item;
}

/** The node's own value, without what the fields inside it add. */
function ownValue(node: Node, layers: Layers): unknown {
  const item = itemOf(node, layers);
  if (item) return item.value;
  return node.parent && node.parent.kind !== 'group'
    ? stepInto(ownValue(node.parent, layers), node.step)
    : node.fallback;
}

function join(names: Iterable<string | number>, valueOf: (name: string) => unknown): Fields {
  const fields = {};
  for (const name of names as Iterable<string>) {
    const value = valueOf(name);
    if (value !== undefined) put(fields, name, value);
  }
  return fields;
}

/** The server's members in its order, without the removed ones, and then the added ones. */
function membersOf(set: Node, stored: unknown, layers: Layers): unknown[] {
  const members = new Set(Array.isArray(stored) ? stored : []);
  set.parts?.forEach((part, member) => {
    const item = itemOf(part, layers);
    if (item) members[item.value ? 'add' : 'delete'](member);
  });
  return [...members];
}

export function valueAt(tree: Tree, node: Node, layers: Layers, partAt?: PartAt): unknown {
  const valueOf = (name: string): unknown => {
    const part = tree.partOf(node, name);
    return partAt ? partAt(part.key) : valueAt(tree, part, layers);
  };
  if (node.kind === 'group') {
    const fields = join(node.parts?.keys() ?? [], valueOf);
    // The server has dropped each of its leaves, and so the group.
    const isGone =
      node.parent && !Object.keys(fields).length && entriesOf(node.fallback as Fields).length;
    return isGone ? undefined : fields;
  }
  const stored = ownValue(node, layers);
  if (node.kind !== 'dictionary' && node.kind !== 'set') return partAt ? copy(stored) : stored;

  const base = stored === undefined ? node.fallback : stored;
  const entries = isRecord(base) ? base : {};
  const names = new Set([...Object.keys(entries), ...(node.parts?.keys() ?? [])]);
  // A node outweighs most entries. Its use is to keep an object's identity, while memory allows.
  const entryOf = (name: string): unknown =>
    node.parts?.has(name) || (typeof entries[name] === 'object' && names.size <= MOST_FIELDS)
      ? valueOf(name)
      : copy(entries[name]);
  const value = node.kind === 'set' ? membersOf(node, base, layers) : join(names, entryOf);
  // One that the server has dropped stays gone until the user changes it.
  return stored === undefined && same(value, base) ? undefined : value;
}
