/** Stands in for `localStorage`, over a Map. */
export const memoryStore = (items = new Map()) => ({
  getItem: (key) => items.get(key) ?? null,
  setItem: (key, text) => void items.set(key, text),
  removeItem: (key) => void items.delete(key),
  keys: () => [...items.keys()],
});
