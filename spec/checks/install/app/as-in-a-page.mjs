// Gives Node the two things that the README's example takes from a page: a base URL for `fetch`,
// and a `localStorage`. Its contents go to a file, for the check to read.
import { writeFileSync } from 'node:fs';

const { fetch } = globalThis;
globalThis.fetch = (url, init) => fetch(new URL(url, process.env.PAGE_URL), init);

const items = new Map();
const flush = () => writeFileSync(process.env.STORE_FILE, JSON.stringify([...items]));
globalThis.localStorage = {
  getItem: (key) => items.get(key) ?? null,
  setItem(key, text) {
    items.set(key, text);
    flush();
  },
  removeItem(key) {
    items.delete(key);
    flush();
  },
};
