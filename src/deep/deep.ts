import type { ShapeSource } from '../view-model/ports.js';
import type { Shape } from '../view-model/types.js';
import { nested } from './nested.js';
import { plant, type DeepOptions } from './tree.js';

/**
 * A `shape` for a nested document. In `initial`, an object with keys is a group whose leaves are
 * fields, `{}` is a dictionary whose entries are, and any other value is one field.
 *
 * `createViewModel` throws a TypeError if a path in `sets` or `whole` names nothing suitable.
 */
export function deep(options?: DeepOptions): Shape;
export function deep(options: DeepOptions = {}): object {
  const optionNames = Object.keys(options);
  return { optionNames, open: (initial) => nested(plant(initial, options)) } satisfies ShapeSource;
}
