import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import mergePatch from 'json-merge-patch';
import { Observable } from 'rxjs';

export const KEY = 'settings';
export const NOW = Date.UTC(2026, 0, 1);
export const initial = { a: false, b: false, name: '' };

async function runPromises() {
  for (let turn = 0; turn < 30; turn++) await Promise.resolve();
}

/** Passes virtual time. Jest's own async version spends real time on every timer. */
export async function wait(ms = 0) {
  const end = Date.now() + ms;
  setTimeout(() => undefined, ms);
  await runPromises();
  do {
    jest.advanceTimersToNextTimer();
    await runPromises();
  } while (Date.now() < end);
}

/** A synchronous store. Put an error in `broken` to make that method throw it. */
export function memoryStore(text?) {
  const texts = new Map(text === undefined ? [] : [[KEY, text]]);
  const broken = {};
  const method = (name, run) =>
    jest.fn((...args) => {
      if (broken[name]) throw broken[name];
      return run(...args);
    });
  return {
    texts,
    broken,
    getItem: method('getItem', (key) => texts.get(key)),
    setItem: method('setItem', (key, value) => texts.set(key, value)),
    removeItem: method('removeItem', (key) => texts.delete(key)),
    record: () => JSON.parse(texts.get(KEY)),
  };
}

/** Each call reaches `store` only after its own delay, so a later one could overtake it. */
export function slowly(store, delay) {
  const method =
    (name) =>
    async (...args) => {
      await new Promise((done) =>
        setTimeout(done, typeof delay === 'number' ? delay : delay(name)),
      );
      return store[name](...args);
    };
  return {
    getItem: method('getItem'),
    setItem: method('setItem'),
    removeItem: method('removeItem'),
  };
}

export const recordText = (parts) =>
  JSON.stringify({ format: 1, version: 0, created: 1000, confirmed: {}, edits: {}, ...parts });

const APPLY = {
  fields: (document, { changes }) => ({ ...document, ...changes }),
  leaves: (document, { changes }) => mergePatch.apply(document ?? {}, changes),
  document: (_, { value }) => value,
};

function failWith(status) {
  if (status) throw Object.assign(new Error('refused'), { status });
}

// Taken now, so that a test which spies on it sees only the package's calls.
const { parse } = JSON;
const overTheWire = (value) => value && parse(JSON.stringify(value));

/**
 * A server that answers after `latency`, and treats a save as `sends` says. A `status` makes it
 * fail every save, and a `loadStatus` every load. What `refuses` returns is thrown at a save.
 */
export function fakeBackEnd() {
  const answer = (latency, reply) =>
    new Observable((subscriber) => {
      const timer = setTimeout(() => {
        try {
          subscriber.next(reply());
        } catch (error) {
          subscriber.error(error);
        }
      }, latency);
      return () => clearTimeout(timer);
    });
  const server = {
    document: {},
    sends: 'fields',
    status: 0,
    loadStatus: 0,
    refuses: () => undefined,
    /** Whether a save is answered with the document, or with nothing. */
    replies: false,
    latency: 10,
    loads: 0,
    /** Every upload, and those that were applied. */
    sent: [],
    saved: [],
    save({ changes, value }) {
      server.sent.push(changes);
      return answer(server.latency, () => {
        failWith(server.status);
        const refusal = server.refuses(changes);
        if (refusal) throw refusal;
        server.saved.push(changes);
        const apply = APPLY[server.sends];
        server.document = apply(overTheWire(server.document), overTheWire({ changes, value }));
        return server.replies ? overTheWire(server.document) : undefined;
      });
    },
    load() {
      server.loads++;
      return answer(server.latency, () => {
        failWith(server.loadStatus);
        return overTheWire(server.document);
      });
    },
  };
  return server;
}

/** One store and one server. `open()` starts another view-model over them. */
export function createWorld(text?) {
  const store = memoryStore(text);
  const server = fakeBackEnd();
  const opened = [];

  function open({ store: ownStore = store, version, migrate, ...options } = {}) {
    let isAlive = true;
    const nowhere = memoryStore();
    const use =
      (name) =>
      (...args) =>
        (isAlive ? ownStore : nowhere)[name](...args);
    const mortal = {
      getItem: use('getItem'),
      setItem: use('setItem'),
      removeItem: use('removeItem'),
    };
    const calls = new Set();
    const call = (request) => (argument) =>
      new Observable((subscriber) => {
        calls.add(subscriber);
        return isAlive ? request(argument).subscribe(subscriber) : subscriber.error('killed');
      });
    const vm = createViewModel({
      initial,
      remote: { save: call(server.save), load: call(server.load), sends: server.sends },
      storage: persist(KEY, { store: mortal, version, migrate }),
      retry: { delay: () => 1000 },
      ...options,
    });
    const tab = Object.assign(vm, {
      edit: (patch) => vm.userIntent$.next(patch),
      /** From here on, nothing of this view-model reaches the store or the server. */
      kill() {
        isAlive = false;
        vm.dispose();
        calls.forEach((subscriber) => subscriber.error('killed'));
      },
    });
    opened.push(tab);
    return tab;
  }

  return { store, server, open, end: () => opened.forEach((tab) => tab.kill()) };
}

/** Gives each test of the file virtual time and a new world. */
export function eachTest(use) {
  let world;
  beforeEach(() => {
    jest.useFakeTimers({ now: NOW });
    world = createWorld();
    use(world);
  });
  afterEach(async () => {
    world.end();
    await wait(60_000);
    jest.useRealTimers();
  });
}
