import type { Openable } from '../view-model/store.js';
import type { Persistence } from '../view-model/types.js';
import { openLink } from './link.js';

/** The part of `localStorage` that is needed. Each method may return a promise instead. */
export interface KeyValueStore {
  /** The text under `key`; `null` or `undefined` if there is none. */
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Throws or rejects if the text was not stored. */
  setItem(key: string, text: string): unknown;
  /** A key that is missing is no error. */
  removeItem(key: string): unknown;
}

/** The options of `persist`. `V` is the document. */
export interface PersistOptions<V> {
  /** Default: `localStorage`. */
  store?: KeyValueStore | undefined;
  /** The version of your document's shape: a whole number. Default 0. */
  version?: number | undefined;
  /**
   * Brings fields of an older version up to date. It is given the confirmed fields, then the
   * unsaved ones. Return only fields that follow from those given: an added one would be uploaded.
   */
  migrate?(
    fields: Record<string, unknown>,
    fromVersion: number,
  ): Partial<V> | Record<string, unknown>;
}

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
  return { open: (send) => openLink(key, options, send) } satisfies Openable;
}
