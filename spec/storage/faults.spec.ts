import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { KEY, eachTest, initial, recordText, slowly, wait } from './support/world.js';

let store, server, open;
eachTest((world) => ({ store, server, open } = world));

describe('damaged text', () => {
  const withEntry = (a) => recordText({ edits: { b: { at: 1 }, a } });

  it.each([
    '',
    'null',
    '7',
    '[]',
    '{"a":true}',
    recordText({ confirmed: { a: true } }).slice(0, -9),
    recordText({ format: 0, version: 9 }),
    recordText({ version: '0' }),
    recordText({ created: null }),
    recordText({ created: 0 }),
    recordText({ confirmed: [] }),
    recordText({ edits: null }),
    withEntry(null),
    withEntry({ at: '5' }),
    withEntry({ at: 5, value: true }),
    withEntry({ at: 5, value: true, tab: '' }),
    withEntry({ at: 5, value: true, tab: 7 }),
    withEntry({ at: 5, value: true, tab: 'gone', hold: 'tight' }),
    withEntry({ at: 5 }).replace('5', '1e999'),
    withEntry({ at: 5, value: true, tab: 'gone', reason: 7 }),
    ...[[], { a: 5 }, { a: [0, 0] }, { a: [5, '0'] }, { a: [5, 0], b: null }].map((notes) =>
      recordText({ notes }),
    ),
    ...['[', '[]', '[7,"a"]', '["a",7]', '["a",[1,2]]', '["a",[{}]]', '[["a"]]'].map((key) =>
      recordText({ format: 1.1, confirmed: { a: true }, edits: { [key]: { at: 5 } } }),
    ),
    recordText({ format: 1.1, confirmed: { '[': true } }),
  ])('is set aside and reported, and the app runs on: %s', async (text) => {
    store.texts.set(KEY, text);
    const vm = open();
    expect(vm.state).toMatchObject({ values: initial, status: 'idle', error: { kind: 'storage' } });
    expect(store.texts.get(`${KEY}.damaged`)).toBe(text);
    vm.edit({ a: true });
    await wait(100);
    expect(open().state).toMatchObject({ values: { a: true }, error: null });
  });

  it.each([0, 5])('stays reported until the user edits (store takes %d ms)', async (ms) => {
    store.texts.set(KEY, '{');
    server.document = { name: 'Ada' };
    const vm = open({ store: ms ? slowly(store, ms) : store });
    await wait(100);
    expect(vm.state.error.message).toBe(
      'Store "settings": damaged text was moved to "settings.damaged"',
    );
    vm.edit({ a: true });
    await wait(100);
    expect(vm.state.error).toBeNull();
  });

  it('stays reported until the user edits, with no remote too', () => {
    store.texts.set(KEY, '{');
    const vm = open({ remote: undefined });
    vm.serverSync$.next({ b: true });
    expect(vm.state.error.kind).toBe('storage');
    vm.edit({ a: true });
    expect(vm.state.error).toBeNull();
  });

  it('is mended from memory by a view-model that is running', () => {
    const vm = open({ upload: 'manual' });
    vm.edit({ a: true });
    store.texts.set(KEY, '{');
    vm.edit({ b: true });
    expect(open({ upload: 'manual' }).state.unsaved).toEqual(['a', 'b']);
    expect(vm.state.error.kind).toBe('storage');
  });

  it('stays where it is while it cannot be set aside', () => {
    store.texts.set(KEY, '{');
    store.broken.setItem = new Error('full');
    expect(open().state).toMatchObject({ status: 'idle', error: { kind: 'storage' } });
    expect([...store.texts]).toEqual([[KEY, '{']]);
  });
});

describe.each([
  ['a synchronous store', () => store],
  ['an asynchronous store', () => slowly(store, 1)],
])('%s', (_, storeOf) => {
  const cause = new DOMException('No room', 'QuotaExceededError');

  it.each(['setItem', 'getItem'])('whose %s fails is reported, and tried again', async (name) => {
    store.broken[name] = cause;
    const vm = open({ store: storeOf() });
    vm.edit({ a: true });
    await wait(100);
    expect(server.saved).toEqual([{ a: true }]);
    expect(vm.state).toMatchObject({ status: 'idle', error: { kind: 'storage', cause } });

    store.broken[name] = undefined;
    vm.edit({ b: true });
    await wait(100);
    expect(vm.state.error).toBeNull();
    expect(store.record().confirmed).toEqual({ a: true, b: true });
  });

  it('that is full is not tried again for its own error', async () => {
    // The quota frees itself, so that a loop fails this test instead of hanging it.
    store.setItem.mockImplementation(() => {
      if (store.setItem.mock.calls.length < 20) throw cause;
    });
    const vm = open({ store: storeOf(), remote: undefined, upload: 'manual' });
    vm.edit({ a: true });
    await wait(5000);
    expect(store.setItem.mock.calls.length).toBeLessThan(3);
    expect(vm.state.error.kind).toBe('storage');
  });

  it('that could not be read at first gives up its edits later', async () => {
    store.texts.set(KEY, recordText({ edits: { a: { at: 5, value: true, tab: 'gone' } } }));
    store.broken.getItem = cause;
    const vm = open({ store: storeOf() });
    await wait(100);
    expect(store.setItem).not.toHaveBeenCalled();
    store.broken.getItem = undefined;
    vm.edit({ b: true });
    await wait(100);
    expect(server.document).toEqual({ a: true, b: true });
  });

  it('that keeps nothing does not look like a sign-out', async () => {
    store.setItem.mockImplementation(() => undefined);
    const vm = open({ store: storeOf(), upload: 'manual' });
    vm.edit({ a: true });
    await wait(100);
    vm.edit({ b: true });
    await wait(100);
    expect(vm.state.unsaved).toEqual(['a', 'b']);
  });
});

describe('a blocked localStorage', () => {
  afterEach(() => delete globalThis.localStorage);

  it('is reported, saving goes on, and it is used once it is allowed', async () => {
    let isBlocked = true;
    const get = () => {
      if (isBlocked) throw new DOMException('Access is denied', 'SecurityError');
      return store;
    };
    Object.defineProperty(globalThis, 'localStorage', { get, configurable: true });
    const vm = createViewModel({ initial, remote: server, storage: persist(KEY) });
    vm.userIntent$.next({ a: true });
    await wait(100);
    expect(server.saved).toEqual([{ a: true }]);
    expect(vm.state.error.message).toBe('Store "settings": Access is denied');

    isBlocked = false;
    vm.userIntent$.next({ b: true });
    expect(vm.state.error).toBeNull();
    expect(store.record().confirmed).toEqual({ a: true });
    vm.dispose();
  });
});
