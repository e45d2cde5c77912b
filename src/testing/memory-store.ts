import type { KeyValueStore } from '../storage/options.js';

/** A fresh synchronous `store` for `persist`, so that no test sees another's edits. */
export function memoryStore(): { getItem(key: string): string | null } & KeyValueStore {
  const items = new Map<string, string>();
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => void items.set(key, text),
    removeItem: (key) => void items.delete(key),
  };
}
