import { copy, entriesOf, own, put, putOrRemove, type Fields } from '../shared/json.js';
import { replacing } from '../shared/replacing.js';
import { NO_KEYS } from './document/table.js';
import type { Layer, Layers, Pair, ShapePort } from './ports/shape.js';

const none = (): readonly string[] => NO_KEYS;

/** The default shape: each top-level key is a field, and its own name is its key. */
export class Flat implements ShapePort {
  private static readonly BLANK = /* @__PURE__ */ new Flat({});

  readonly isNested = false;
  readonly keyOf = String;
  readonly nameOf = String;
  readonly above = none;
  readonly below = none;
  /** The fields whose default is an object or a list. */
  private readonly objects: readonly string[];

  constructor(private readonly initial: Fields) {
    this.objects = Object.keys(initial).filter((key) => typeof initial[key] === 'object');
  }

  pathOf(key: string): readonly string[] {
    return [key];
  }

  unitOf(key: string): string {
    return key;
  }

  isGroup(): boolean {
    return false;
  }

  isList(): boolean {
    return false;
  }

  accepts(): boolean {
    return true;
  }

  tellsOf(key: string, patch: Fields): boolean {
    return own(patch, key) !== undefined;
  }

  valueAt(key: string, layers: Layers, partAt?: unknown): unknown {
    let item;
    for (let i = layers.length; i-- && !item;) item = layers[i]?.get(key);
    const value = item ? item.value : own(this.initial, key);
    return partAt ? copy(value) : value;
  }

  document(layers: Layers, partAt?: (key: string) => unknown): Fields {
    const fields = { ...this.initial };
    const set = ({ value }: { value?: unknown }, key: string): void =>
      putOrRemove(fields, key, partAt && typeof value === 'object' ? partAt(key) : value);
    if (partAt) this.objects.forEach((key) => put(fields, key, partAt(key)));
    layers.forEach((layer) => layer.forEach(set));
    return fields;
  }

  known(layer: Layer): Fields {
    return Flat.BLANK.document([layer]);
  }

  splitMessage(message: Fields): Pair[] {
    return entriesOf(message);
  }

  splitIntent(key: string | undefined, value: unknown): Pair[] {
    if (key === undefined) return entriesOf(value as Fields);
    return value === undefined ? [] : [[key, value]];
  }

  patchOf(key: string, value: unknown): Fields {
    return { [key]: value };
  }

  join(units: readonly Pair[], known: Layers | undefined): Fields {
    const changes = {};
    units.forEach(({ 0: key, 1: value }) =>
      put(changes, key, known ? replacing(this.valueAt(key, known), value) : value),
    );
    return changes;
  }
}
