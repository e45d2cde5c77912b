import { copy, type Fields } from '../shared/json.js';
import { replacing } from '../shared/replacing.js';
import { place, stepInto } from '../shared/steps.js';
import type { Layers, ShapePort } from '../view-model/ports.js';
import { nestingOf } from './nesting.js';
import { splitIntent, splitMessage } from './split.js';
import type { Node, Tree } from './tree.js';
import { valueAt } from './values.js';

const below = ({ parts }: Node): string[] =>
  parts ? [...parts.values()].flatMap((part) => [part.key, ...below(part)]) : [];

/** The nearest node that a patch can name without saying anything of its neighbours. */
const patchable = (node: Node): Node =>
  !node.parent || node.parent.kind === 'group' ? node : patchable(node.parent);

/** The shape of a nested document, as the core sees it. */
export function nested(tree: Tree): ShapePort {
  const { root, nodeOf } = tree;
  const pathOf = (key: string): string[] =>
    nodeOf(key).steps.filter((step) => typeof step === 'string');

  function patchOf(key: string, value: unknown, shown: Layers): Fields {
    const node = nodeOf(key);
    const holder = patchable(node);
    if (holder === node) return place({}, node.steps, value) as Fields;
    // A dictionary in a patch is complete. Copying a large one is left to whoever reads the patch.
    const inside = node.steps.slice(holder.steps.length);
    let built: unknown;
    const get = (): unknown => (built ??= place(copy(valueAt(tree, holder, shown)), inside, value));
    const parent = Object.defineProperty({}, holder.step as string, { enumerable: true, get });
    return place({}, holder.steps.slice(0, -1), parent) as Fields;
  }

  function tellsOf(key: string, patch: Fields, target: string | undefined): boolean {
    const { above, parent } = nodeOf(key);
    if (target !== undefined && ![key, ...above].includes(target))
      return nodeOf(target).above.includes(key);
    // A dictionary is complete, so it also tells of the entries that it leaves out.
    const unit = !parent || parent.kind === 'group' ? key : parent.key;
    return pathOf(unit).reduce(stepInto, patch) !== undefined;
  }

  const shape: Omit<ShapePort, 'nesting'> = {
    isNested: true,
    tellsOf,
    keyOf: (path) => tree.find(path).key,
    pathOf,
    nameOf: (key) => pathOf(key).join('.'),
    above: (key) => nodeOf(key).above,
    below: (key) => below(nodeOf(key)),
    unitOf(key, canMerge) {
      const { kind, above } = nodeOf(key);
      return (canMerge ? (kind === 'member' ? above[0] : key) : above.at(-1)) ?? key;
    },
    isGroup: (key) => nodeOf(key).kind === 'group',
    isList: (key) => nodeOf(key).kind === 'list',
    accepts(key, isEdit) {
      const node = nodeOf(key);
      if (node.key !== key || node.kind === 'group' || node.kind === 'inner') return false;
      return !isEdit || (node.kind !== 'dictionary' && node.kind !== 'set');
    },

    valueAt: (key, layers, partAt) => valueAt(tree, nodeOf(key), layers, partAt),
    document: (layers, partAt) => valueAt(tree, root, layers, partAt) as Fields,
    known(layer) {
      const document = {};
      // A dictionary or set goes in before the entries that amend it.
      for (const key of below(root)) {
        const item = layer.get(key);
        if (item && (item.value !== undefined || nodeOf(key).kind === 'entry')) {
          place(document, nodeOf(key).steps, copy(item.value));
        }
      }
      return document;
    },

    splitMessage: (message, onInvalid, onEmptied) =>
      splitMessage(tree, message, onInvalid, onEmptied),
    splitIntent: (key, value, shown, onInvalid) =>
      splitIntent(tree, key === undefined ? root : nodeOf(key), value, shown, onInvalid),
    patchOf,
    join(units, known) {
      const changes = {};
      for (const [key, value] of units) {
        const node = nodeOf(key);
        place(changes, node.steps, known ? replacing(valueAt(tree, node, known), value) : value);
      }
      return changes;
    },
  };
  return { ...shape, nesting: nestingOf(shape, tree) };
}
