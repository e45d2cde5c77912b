import type { Fields } from '../../shared/json.js';

/** Values by the key of their field. A key whose value is `undefined` is known to be absent. */
export interface Layer {
  get(key: string): { readonly value?: unknown } | undefined;
  forEach(visit: (item: { readonly value?: unknown }, key: string) => void): void;
}

/** Each lies over those before it, and the defaults lie under them all. */
export type Layers = readonly Layer[];

/** A layer that has another value for each item of `items`. */
export const mapLayer = <T>(
  items: { get(key: string): T | undefined; forEach(visit: (item: T, key: string) => void): void },
  valueOf: (item: T, key: string) => unknown,
): Layer => ({
  get(key) {
    const item = items.get(key);
    return item && { value: valueOf(item, key) };
  },
  forEach: (visit) => items.forEach((item, key) => visit({ value: valueOf(item, key) }, key)),
});

export type Pair = [key: string, value: unknown];

/** Hears of a value that does not fit the shape, such as a number where a group belongs. */
export type OnInvalid = (key: string, why: string) => void;

/**
 * Turns a document into flat fields and back, so that the core only ever deals in keys and values.
 * It is made for one `initial`, and knows the defaults.
 */
export interface ShapePort {
  readonly isNested: boolean;
  /** The key of what the app calls `path`. */
  keyOf(path: unknown): string;
  /** Where the field lies in the document. A member of a set lies at the set's own path. */
  pathOf(key: string): readonly string[];
  /** What the app calls it: its path, with dots. */
  readonly nameOf: (key: string) => string;
  /** The keys of all that encloses `key`, the nearest first. */
  above(key: string): readonly string[];
  /** The keys that have been met inside `key`, at any depth. */
  readonly below: (key: string) => readonly string[];
  /** The key of what has to be sent whole when `key` has changed. */
  unitOf(key: string, canMerge: boolean): string;
  isGroup(key: string): boolean;
  /** Whether an edit of it counts as items added and removed when its value was never seen. */
  isList(key: string): boolean;
  /** Whether a stored key, of a confirmed value or of an edit, means the same in this shape. */
  accepts(key: string, isEdit: boolean): boolean;

  /** Whether a patch, or a `set()` of `target`, gives the field a value, if only the same one. */
  tellsOf(key: string, patch: Fields, target: string | undefined): boolean;
  /** Missing in a flat document, none of whose fields lies inside another. */
  readonly nesting?: Nesting;

  /** With `partAt` the result is a new object, whose parts are what `partAt` gives for their keys. */
  valueAt(key: string, layers: Layers, partAt?: (key: string) => unknown): unknown;
  document(layers: Layers, partAt?: (key: string) => unknown): Fields;
  /** The document that `layer` makes alone, with no defaults. */
  known(layer: Layer): Fields;

  /** Splits a message into the fields that it tells of. `onEmptied` hears of those in a `null` group. */
  splitMessage(message: Fields, onInvalid: OnInvalid, onEmptied?: (key: string) => void): Pair[];
  /** Splits a new value for `key`, or with no key a patch, into edits of what `shown` gives. */
  splitIntent(key: string | undefined, value: unknown, shown: Layers, onInvalid: OnInvalid): Pair[];
  /** The patch that `userIntent$` carries when one field is set. */
  patchOf(key: string, value: unknown, shown: Layers): Fields;
  /** Joins the values of an upload into its `changes`. For a server that merges, `known` is what it holds. */
  join(units: readonly Pair[], known: Layers | undefined): Fields;
}

/** A field's value as it shows, and as the server holds it. */
export interface Told {
  readonly value: unknown;
  readonly given: unknown;
}

/** What follows from fields that lie inside others. */
export interface Nesting {
  /** The key of a dotted name, which cannot say which of its dots are inside a key. */
  keyOfName(name: string): string;
  /** The key of the value that is edited whole, if `key` is a path into one. */
  ownerOf(key: string): string | undefined;
  /** The keys, and those of all that encloses them or lies inside them. */
  around(keys: readonly string[]): readonly string[];
  /** Whether sending this field also writes values that the user did not touch. */
  isPart(key: string, sends: 'fields' | 'leaves' | 'document'): boolean;
  /** Whether its edit changes a part of its value: an item of a list, or what `target` names. */
  isEditedInParts(key: string, target: string | undefined): boolean;
  /**
   * A dictionary or set in a message is complete, so it also tells of each entry that was confirmed
   * on its own, if only by leaving it out. This adds those entries to `fields`.
   */
  addEntries(fields: Map<string, Told>, isConfirmed: (key: string) => unknown): void;
  /** Whether `key` is an entry or a member, and `confirmed` would say the same of it with no item. */
  isSpent(key: string, confirmed: Layer): boolean;
  /** Now and then, forgets that it has met the entries and members that are neither there nor used. */
  prune(shown: Layers, isUsed: (key: string) => unknown): void;
  /** What is known of an entry that was last heard of with its dictionary or set. */
  inherit<T extends Told>(
    key: string,
    confirmed: Layer & { get(key: string): T | undefined },
  ): T | undefined;
}

/** What is inside the result of `deep()`. */
export interface ShapeSource {
  /** For `inspect`, which warns of a misspelt one. */
  readonly optionNames?: readonly string[];
  /** @throws TypeError if the shape does not fit `initial`. */
  open(initial: Fields): ShapePort;
}
