import { copy, entriesOf, own, put, putOrRemove, type Fields } from '../shared/json.js';
import { replacing } from '../shared/replacing.js';
import type { ShapePort } from './ports.js';

const NONE: readonly string[] = [];

/** The default shape: each top-level key is a field, and its own name is its key. */
export const flat = (initial: Fields): ShapePort => ({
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
    for (const layer of layers) layer.forEach(({ value }, key) => putOrRemove(fields, key, value));
    for (const key of partAt ? Object.keys(fields) : NONE) {
      if (typeof fields[key] === 'object') put(fields, key, partAt?.(key));
    }
    return fields;
  },
  known: (layer) => flat({}).document([layer]),

  splitMessage: entriesOf,
  splitIntent: (key, value) =>
    key === undefined ? entriesOf(value as Fields) : value === undefined ? [] : [[key, value]],
  patchOf: (key, value) => ({ [key]: value }),
  join(units, known, canMerge) {
    const changes = {};
    for (const [key, value] of units) {
      put(changes, key, canMerge ? replacing(this.valueAt(key, known), value) : value);
    }
    return changes;
  },
});
