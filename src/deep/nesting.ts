import { stepInto } from '../shared/steps.js';
import { mapLayer, type Nesting, type ShapePort, type Told } from '../view-model/ports.js';
import { isRemovable, type Node, type Tree } from './tree.js';

const isAbsent = ({ kind }: Node, value: unknown): boolean =>
  kind === 'member' ? !value : value === undefined;

/** What follows, for edits, messages and uploads, from the way in which `shape` nests its fields. */
export const nestingOf = (shape: ShapePort, tree: Tree): Nesting => ({
  keyOfName: (name) =>
    shape.below(shape.keyOf([])).find((key) => shape.nameOf(key) === name) ?? shape.keyOf(name),

  ownerOf: (key) => shape.above(key).find((outer) => shape.accepts(outer, true)),

  around(keys) {
    const all = new Set(keys);
    for (const key of keys) {
      for (const outer of shape.above(key)) all.add(outer);
      for (const inner of shape.below(key)) all.add(inner);
    }
    return [...all];
  },

  isPart: (key, sends) => sends === 'document' || shape.unitOf(key, sends === 'leaves') !== key,

  isEditedInParts: (key, target) =>
    shape.isList(key) || (target !== undefined && shape.above(target).includes(key)),

  addEntries(fields, isConfirmed) {
    const entries = [...fields.keys()].flatMap((key) => shape.below(key).filter(isConfirmed));
    const given = mapLayer<Told>(fields, (told) => told.given);
    for (const key of entries) {
      if (fields.has(key)) continue;
      fields.set(key, { value: shape.valueAt(key, [fields]), given: shape.valueAt(key, [given]) });
    }
  },

  isSpent(key, confirmed) {
    const node = tree.nodeOf(key);
    if (!node.parent || !isRemovable(node)) return false;
    const item = confirmed.get(key);
    const inParent = stepInto(
      confirmed.get(node.parent.key)?.value ?? node.parent.fallback,
      node.step,
    );
    return !item || (isAbsent(node, item.value) && isAbsent(node, inParent));
  },

  prune: (shown, isUsed) =>
    tree.prune((node) => !isAbsent(node, shape.valueAt(node.key, shown)) || isUsed(node.key)),

  inherit(key, confirmed) {
    const holder = shape.above(key).find((outer) => confirmed.get(outer));
    if (holder === undefined) return undefined;
    const value = shape.valueAt(key, [confirmed]);
    return { ...confirmed.get(holder), value, given: value, carried: false } as never;
  },
});
