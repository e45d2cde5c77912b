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
