import type { StoreSource } from '../view-model/ports.js';
import type { Persistence } from '../view-model/types.js';
import { Link } from './link.js';
import type { PersistOptions } from './options.js';

/**
 * Keeps a view-model's confirmed values and unsaved edits under `key`, and shares them between
 * tabs. Nothing is read before the view-model starts.
 *
 * @throws TypeError if `key` is empty or `version` is not a whole number.
 */
export function persist<V>(key: string, options?: PersistOptions<V>): Persistence<V>;
export function persist(key: string, options: PersistOptions<unknown> = {}): object {
  if (!key || !Number.isInteger(options.version ?? 0)) {
    throw new TypeError('persist: needs a key, and a whole number as version');
  }
  const optionNames = Object.keys(options);
  return { optionNames, open: (client) => new Link(key, options, client) } satisfies StoreSource;
}
