import { KEY, eachTest, initial, recordText, wait } from './support/world.js';

let store, server, open;
eachTest((world) => ({ store, server, open } = world));

const old = recordText({
  version: 1,
  confirmed: { alpha: true, nick: 'Ada' },
  edits: { alpha: { at: 4 }, nick: { at: 5, value: 'Grace', tab: 'gone' } },
});
const names = { alpha: 'a', nick: 'name' };
const rename = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [names[key] ?? key, value]));

describe('an older version', () => {
  it('goes through migrate: the confirmed fields, then the unsaved ones', async () => {
    store.texts.set(KEY, old);
    const migrate = jest.fn(rename);
    const vm = open({ version: 3, migrate });
    expect(vm.state.values).toEqual({ a: true, b: false, name: 'Grace' });
    await wait(100);
    expect(server.sent).toEqual([{ name: 'Grace' }]);
    expect(migrate.mock.calls).toEqual([
      [{ alpha: true, nick: 'Ada' }, 1],
      [{ nick: 'Grace' }, 1],
    ]);
  });

  it('is written back at once, and migrated only once', () => {
    store.texts.set(KEY, recordText({ confirmed: { alpha: true } }));
    const migrate = jest.fn(rename);
    open({ version: 1, migrate });
    expect(store.record()).toMatchObject({ version: 1, confirmed: { a: true } });
    open({ version: 1, migrate });
    expect(migrate).toHaveBeenCalledTimes(1);
  });

  it('keeps each edit a draft or due, as it was', async () => {
    const edits = {
      a: { at: 5, value: true, tab: 'gone' },
      b: { at: 6, value: true, tab: 'gone', hold: 'draft' },
    };
    store.texts.set(KEY, recordText({ edits }));
    const vm = open({ version: 1, migrate: rename, upload: 'manual' });
    await wait(100);
    expect(server.sent).toEqual([{ a: true }]);
    expect(vm.state.unsaved).toEqual(['b']);
  });

  it('loses the fields that migrate leaves out or undefined', () => {
    store.texts.set(KEY, old);
    const vm = open({ version: 2, migrate: ({ alpha }) => ({ a: alpha }) });
    expect(vm.state.values).toEqual({ ...initial, a: true });
    expect(vm.state.unsaved).toEqual([]);
  });

  it('is taken as it is without migrate', () => {
    store.texts.set(KEY, old);
    expect(open({ version: 2 }).state.values).toMatchObject({ alpha: true, nick: 'Grace' });
  });

  it.each([
    ['throws', () => JSON.parse('{'), /JSON/],
    ['returns nothing', () => undefined, /migrate must return an object/],
  ])('is left alone if migrate %s', async (_, migrate, message) => {
    store.texts.set(KEY, old);
    const vm = open({ version: 2, migrate });
    vm.edit({ b: true });
    await wait(100);
    expect(vm.state.error).toMatchObject({
      kind: 'storage',
      message: expect.stringMatching(message),
    });
    expect(server.saved).toEqual([{ b: true }]);
    expect([...store.texts]).toEqual([[KEY, old]]);
  });
});

describe.each([
  ['format', '{"format":2,"anything":[]}'],
  ['version', recordText({ version: 2, confirmed: { a: true } })],
])('a newer %s', (_, text) => {
  it('is neither read nor overwritten, and saving goes on', async () => {
    store.texts.set(KEY, text);
    const vm = open({ version: 1 });
    expect(vm.state.values).toEqual(initial);
    vm.edit({ b: true });
    await wait(100);
    expect(server.saved).toEqual([{ b: true }]);
    expect(vm.state).toMatchObject({
      status: 'idle',
      error: { kind: 'storage', message: 'Store "settings": the record is from a newer version' },
    });
    expect([...store.texts]).toEqual([[KEY, text]]);
  });

  it('is not overwritten by a view-model that was already running', async () => {
    const vm = open({ version: 1 });
    vm.edit({ a: true });
    store.texts.set(KEY, text);
    vm.edit({ b: true });
    await wait(100);
    expect(server.document).toEqual({ a: true, b: true });
    expect(store.texts.get(KEY)).toBe(text);
  });

  it('is wiped by a sign-out all the same', () => {
    store.texts.set(KEY, text);
    open({ version: 1 }).clear();
    expect(store.texts.size).toBe(0);
  });
});
