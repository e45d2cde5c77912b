import { mapLayer, type Nesting, type ShapePort, type Told } from '../view-model/ports.js';

/** What follows, for edits, messages and uploads, from the way in which `shape` nests its fields. */
export const nestingOf = (shape: ShapePort): Nesting => ({
  keyOfName: (name) =>
    shape.below(shape.keyOf([])).find((key) => shape.nameOf(key) === name) ?? shape.keyOf(name),

  ownerOf: (key) => shape.above(key).find((outer) => shape.accepts(outer, true)),

  around: (keys) => [
    ...new Set(keys.concat(keys.flatMap((key) => shape.above(key).concat(shape.below(key))))),
  ],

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

  inherit(key, confirmed) {
    const holder = shape.above(key).find((outer) => confirmed.get(outer));
    if (holder === undefined) return undefined;
    const value = shape.valueAt(key, [confirmed]);
    return { ...confirmed.get(holder), value, given: value, carried: false } as never;
  },
});
