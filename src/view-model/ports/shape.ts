import type { Fields } from '../../shared/json.js';

/** Values by the key of their field. A key whose value is `undefined` is known to be absent. */
export interface Layer {
  get(key: string): { readonly value?: unknown } | undefined;
  forEach(visit: (item: { readonly value?: unknown }, key: string) => void): void;
}

/** Each lies over those before it, and the defaults lie under them all. */
export type Layers = readonly Layer[];

export type Entry = [key: string, value: unknown];

/** Hears of a value that does not fit the shape, such as a number where a group belongs. */
export type Misfit = (key: string, why: string) => void;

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

  /** With `partAt` the result is a new object, whose parts are what `partAt` gives for their keys. */
  valueAt(key: string, layers: Layers, partAt?: (key: string) => unknown): unknown;
  document(layers: Layers, partAt?: (key: string) => unknown): Fields;
  /** The document that `layer` makes alone, with no defaults. */
  known(layer: Layer): Fields;

  /** Splits a message into the fields that it tells of. */
  splitMessage(message: Fields, misfit: Misfit): Entry[];
  /** Splits a new value for `key`, or with no key a patch, into edits of what `shown` gives. */
  splitIntent(key: string | undefined, value: unknown, shown: Layers, misfit: Misfit): Entry[];
  /** The patch that `userIntent$` carries when one field is set. */
  patchOf(key: string, value: unknown, shown: Layers): Fields;
  /** Joins the values of an upload into its `changes`. For a server that merges, `known` is what it holds. */
  join(units: readonly Entry[], known: Layers | undefined): Fields;
}

/** What is inside the result of `deep()`. */
export interface ShapeSource {
  /** @throws TypeError if the shape does not fit `initial`. */
  open(initial: Fields): ShapePort;
}
