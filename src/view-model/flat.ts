import { copy, entriesOf, own, put, putOrRemove, type Fields } from '../shared/json.js';
import { replacing } from '../shared/replacing.js';
import type { ShapePort } from './ports.js';

const NONE: readonly string[] = [];

/** The default shape: each top-level key is a field, and its own name is its key. */
export function flat(initial: Fields): ShapePort {
  const objects = Object.keys(initial).filter((key) => typeof initial[key] === 'object');
  return {
    isNested: false,
    keyOf: String,
    pathOf: (key) => [key],
    above: () => NONE,
    below: () => NONE,
    unitOf: (key) => key,
    isGroup: () => false,
    isList: () => false,
    accepts: () => true,

    valueAt(key, layers, partAt) {
      let item;
      for (let i = layers.length; i-- && !item;) item = layers[i]?.get(key);
      const value = item ? item.value : own(initial, key);
      return partAt ? copy(value) : value;
    },
    document(layers, partAt) {
      const fields = { ...initial };
      const set = (value: unknown, key: string): void =>
        putOrRemove(fields, key, partAt && typeof value === 'object' ? partAt(key) : value);
      if (partAt) for (const key of objects) set(initial[key], key);
      for (const layer of layers) layer.forEach((item, key) => set(item.value, key));
      return fields;
    },
    known: (layer) => flat({}).document([layer]),

    splitMessage: entriesOf,
    splitIntent: (key, value) =>
      key === undefined ? entriesOf(value as Fields) : value === undefined ? [] : [[key, value]],
    patchOf: (key, value) => ({ [key]: value }),
    join(units, known) {
      const changes = {};
      for (const { 0: key, 1: value } of units) {
        put(changes, key, known ? replacing(this.valueAt(key, known), value) : value);
      }
      return changes;
    },
  };
}
