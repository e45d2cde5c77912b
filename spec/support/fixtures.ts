import { createViewModel } from 'intent-sync';
import { Subject, config } from 'rxjs';
import { OFF } from './legend';

/** Everything that `source$` emits, as it comes. */
export function collect(source$) {
  const values = [];
  source$.subscribe((value) => values.push(value));
  return values;
}

const opened = [];
afterEach(() => {
  for (const vm of opened.splice(0)) {
    vm.dispose();
    // It aborts the last save, which a test's remote may never answer.
    vm.clear();
  }
});

/** A view-model of `{ a, b }` that is shut down after the test. */
export function open(options = {}) {
  const vm = createViewModel({ initial: OFF, ...options });
  opened.push(vm);
  return vm;
}

/** A remote whose requests the test answers by hand, through `saves[n].reply$`. */
export function manualRemote() {
  const saves = [];
  function save(upload) {
    const reply$ = new Subject();
    saves.push(Object.assign(upload, { reply$ }));
    return reply$;
  }
  return { saves, save };
}

/** A synchronous store for `persist()`. A copy of `items` is what a killed process leaves behind. */
export const memoryStore = (items = new Map()) => ({
  items,
  getItem: (key) => items.get(key) ?? null,
  setItem: (key, text) => items.set(key, text),
  removeItem: (key) => items.delete(key),
});

/** Lets promises settle, and RxJS report what went unhandled. */
export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** What RxJS reports as unhandled while `run` runs. */
export async function unhandledDuring(run) {
  const errors = [];
  config.onUnhandledError = (error) => errors.push(error);
  try {
    await run();
  } finally {
    // One task for a rejection to arrive, and one for its report.
    await nextTask();
    await nextTask();
    config.onUnhandledError = null;
  }
  return errors;
}

/** Two toggles, of which the server holds one word. */
export const WORDS = ['none', 'a', 'b', 'all'];
export const wordCodec = {
  encode: ({ a, b }) => WORDS[Number(a) + 2 * Number(b)],
  decode(word) {
    if (!WORDS.includes(word)) throw new Error(`unknown word ${word}`);
    return { a: word === 'a' || word === 'all', b: word === 'b' || word === 'all' };
  },
};
