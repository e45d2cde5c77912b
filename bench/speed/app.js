// An app on a server that answers at once, and the proof that its edits arrived.
import { setImmediate as nextTick } from 'node:timers/promises';
import { memoryStore } from '../memory-store.js';

const PATIENCE_MS = 20_000;
let apps = 0;

/** Parsed, as a server's document would be: V8 lays out an object that grew key by key otherwise. */
export function documentOf(fieldCount) {
  const entries = Array.from({ length: fieldCount }, (_, index) => [`field${index}`, 0]);
  return JSON.parse(JSON.stringify(Object.fromEntries(entries)));
}

/** With `replies`, a save is answered with the whole document, and otherwise with nothing. */
export function instantServer(initial, { replies = false } = {}) {
  const server = { document: { ...initial }, saves: 0 };
  function write(body) {
    server.saves += 1;
    for (const key in body) if (key in initial) server.document[key] = body[key];
  }
  server.api = {
    load: async () => ({ ...server.document }),
    loadSince: async () => ({ document: server.document, revision: server.saves }),
    async save(body) {
      write(body);
      return replies ? { ...server.document } : undefined;
    },
    saveIf: async (_assumed, body) => write(body),
    onPush(listener) {
      server.push = listener;
    },
  };
  return server;
}

export function launch(connect, initial, server, { stores, onSaved }) {
  const store = stores ? memoryStore() : undefined;
  return connect({ name: `app${apps++}`, initial, api: server.api, store, retryMs: 1000, onSaved });
}

/** Subscribes to the whole document, or to each field, and counts the changes that are heard. */
export function listen(app, initial, { perField }) {
  const heard = { values: undefined, changes: 0 };
  const keys = Object.keys(initial);
  function hear(key, value) {
    heard.values ??= { ...initial };
    if (heard.values[key] === value) return;
    heard.values[key] = value;
    heard.changes += 1;
  }
  if (perField && app.watchField) {
    for (const key of keys) app.watchField(key, (value) => hear(key, value));
  } else {
    // Also for a library that cannot follow one field: one pass is cheaper than a selector each.
    app.watch((values) => keys.forEach((key) => hear(key, values[key])));
  }
  return heard;
}

/** Gives the event loop one turn, and more until `isDone()`. */
export async function until(isDone, what) {
  const deadline = performance.now() + PATIENCE_MS;
  do {
    await nextTick();
    if (performance.now() > deadline) throw new Error(`Gave up waiting until ${what}`);
  } while (!isDone());
}

export function check(isTrue, message) {
  if (!isTrue) throw new Error(message);
}
