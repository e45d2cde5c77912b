/** @jest-environment jsdom */
import { take } from 'rxjs';
import { installBrowser, withOwnEvents } from './support/browser.js';
import { KEY, eachTest, initial, recordText, slowly, wait } from './support/world.js';

let store, server, open, browser;
eachTest((world) => {
  ({ store, server } = world);
  browser = installBrowser();
  open = (options) => withOwnEvents(() => world.open(options));
});

async function openTabs(count, options?) {
  const tabs = Array.from({ length: count }, () => open(options));
  await wait(100);
  return tabs;
}

/** Makes an edit during an outage. */
async function strand(tab, patch) {
  server.status = 503;
  tab.edit(patch);
  await wait(100);
}

async function recover() {
  server.status = 0;
  await wait(5000);
}

describe('an edit in one tab', () => {
  it('shows in the others and is uploaded once', async () => {
    const [one, two] = await openTabs(3);
    const changes = [];
    two.field('a').changes$.subscribe((change) => changes.push(change));
    one.edit({ a: true });
    await wait(5);
    expect(two.state).toMatchObject({ values: { a: true }, status: 'unsaved' });
    await wait(5000);
    expect(two.state).toMatchObject({ values: { a: true }, status: 'idle' });
    expect(changes).toEqual([{ value: true, previous: false, origin: 'storage' }]);
    expect(server.sent).toEqual([{ a: true }]);
  });

  it('is checked by one load in the others, as nothing orders it against their pushes', async () => {
    const [one] = await openTabs(2);
    one.edit({ a: true });
    await wait(5000);
    expect(server.loads).toBe(3);
  });

  it('does not let its stale cache outrank a load that is under way in another', async () => {
    const [one] = await openTabs(1, { remote: undefined });
    Object.assign(server, { document: { b: true }, latency: 500 });
    const [two] = await openTabs(1);
    one.serverSync$.next({ b: false });
    one.edit({ name: 'Ada' });
    one.edit({ name: '' });
    await wait(5000);
    expect(two.state.values.b).toBe(true);
  });

  it('shows in the others without a remote', async () => {
    const [one, two] = await openTabs(2, { remote: undefined });
    one.edit({ a: true });
    await wait(5);
    two.edit({ a: false, b: true });
    await wait(5);
    one.edit({ a: true });
    await wait(5);
    expect([one.state.values, two.state.values]).toEqual(
      Array(2).fill({ ...initial, a: true, b: true }),
    );
  });

  it('goes back in all of them when it is refused', async () => {
    const [one, two] = await openTabs(2);
    server.status = 422;
    one.edit({ a: true });
    await wait(5000);
    expect(two.state).toMatchObject({ values: initial, status: 'idle', error: null });
    expect(server.loads).toBe(2);
  });

  it('is not uploaded by a tab that opens later', async () => {
    const [one] = await openTabs(1);
    await strand(one, { a: true });
    expect(open().state.values.a).toBe(true);
    await recover();
    expect(server.sent).toEqual([{ a: true }, { a: true }]);
  });

  it.each([
    { status: 0, onReject: 'revert', expected: true },
    { status: 422, onReject: 'revert', expected: false },
    { status: 422, onReject: 'keep', expected: false },
  ])('is awaited by save() in another: %o', async ({ status, onReject, expected }) => {
    const [one, two] = await openTabs(2, { onReject });
    await strand(one, { a: true });
    const results = [];
    void two.save().then((result) => results.push(result));
    await wait(100);
    expect(results).toEqual([]);
    server.status = status;
    await wait(5000);
    expect(results).toEqual([expected]);
  });

  it('can be saved or discarded in another while it is a draft', async () => {
    const [one, two] = await openTabs(2, { upload: 'manual' });
    one.edit({ a: true });
    await wait(5);
    void two.save();
    await wait(100);
    one.edit({ b: true });
    await wait(5);
    two.discard();
    await wait(100);
    expect(server.sent).toEqual([{ a: true }]);
    expect(one.state).toMatchObject({ values: { a: true, b: false }, unsaved: [] });
  });

  it('is heard through the storage event too', async () => {
    delete window.BroadcastChannel;
    const [one, two] = await openTabs(2, { remote: undefined });
    one.edit({ a: true });
    two.fire(new StorageEvent('storage', { key: 'another' }));
    expect(two.state.values.a).toBe(false);
    two.fire(new StorageEvent('storage', { key: KEY }));
    expect(two.state.values.a).toBe(true);
  });
});

describe('edits in two tabs', () => {
  it('of different fields both outlast an outage', async () => {
    const [one, two] = await openTabs(2);
    server.status = 503;
    one.edit({ a: true });
    await strand(two, { b: true });
    await recover();
    expect(server.saved).toEqual([{ a: true }, { b: true }]);
  });

  it('both stay when their writes cross', async () => {
    const [one, two] = await openTabs(2, { store: slowly(store, 10), remote: undefined });
    one.edit({ a: true });
    two.edit({ b: true });
    await wait(500);
    expect(store.record().confirmed).toEqual({ a: true, b: true });
    expect(one.state.values).toEqual(two.state.values);
  });

  it('of one field and one millisecond end with one winner', async () => {
    const [one, two] = await openTabs(2, { store: slowly(store, 10), upload: 'manual' });
    one.edit({ name: 'one' });
    two.edit({ name: 'two' });
    await wait(500);
    const { value } = store.record().edits.name;
    expect([one.state.values.name, two.state.values.name]).toEqual([value, value]);
  });

  it('of one field upload only the later', async () => {
    const [one, two] = await openTabs(2);
    await strand(one, { name: 'earlier' });
    await strand(two, { name: 'later' });
    await recover();
    expect(server.saved).toEqual([{ name: 'later' }]);
    expect(one.state).toMatchObject({ values: { name: 'later' }, status: 'idle' });
  });

  it('end with the later, though the earlier request lands last', async () => {
    const [one, two] = await openTabs(2);
    server.latency = 500;
    one.edit({ name: 'earlier' });
    await wait(5);
    server.latency = 10;
    two.edit({ name: 'later' });
    const shown = new Set();
    await wait(5);
    one.field('name').value$.subscribe((name) => shown.add(name));
    await wait(5000);
    expect(server.saved.map(({ name }) => name)).toEqual(['later', 'earlier', 'later']);
    expect([...shown]).toEqual(['later']);
    expect(two.state.values.name).toBe('later');
  });

  it('end with the later in a tab that loaded while the earlier one stood', async () => {
    const [one, two] = await openTabs(2);
    server.latency = 500;
    one.edit({ name: 'earlier' });
    await wait(5);
    server.latency = 10;
    two.edit({ name: 'later' });
    await wait(490);
    two.refresh();
    await wait(5000);
    expect(server.document.name).toBe('later');
    expect(two.state.values.name).toBe('later');
  });

  it('leave a later draft unsent while the earlier edit is in flight', async () => {
    const [one, two] = await openTabs(2, { upload: 'manual' });
    one.edit({ name: 'earlier' });
    void one.save();
    await wait(2);
    two.edit({ name: 'draft' });
    await wait(5000);
    expect(server.sent).toEqual([{ name: 'earlier' }]);
    expect(one.state.values.name).toBe('draft');
  });
});

describe('the edits of a tab that is gone', () => {
  it('go to one tab that is still open, and from that to the next', async () => {
    const [one, two, three] = await openTabs(4);
    await strand(one, { a: true });
    for (const tab of [one, two]) {
      tab.kill();
      await wait(100);
    }
    expect(server.sent).toHaveLength(3);
    await recover();
    expect(server.saved).toEqual([{ a: true }]);
    expect(three.state.status).toBe('idle');
  });

  it('go to one of two tabs that start together', async () => {
    store.texts.set(KEY, recordText({ edits: { a: { at: 5, value: true, tab: 'gone' } } }));
    await openTabs(2);
    expect(server.sent).toEqual([{ a: true }]);
  });

  it('are not handed over before its last write is in the store', async () => {
    const [one] = await openTabs(1, { store: slowly(store, 20) });
    await openTabs(1);
    one.edit({ a: true });
    one.dispose();
    await wait(5000);
    expect(server.sent).toEqual([{ a: true }]);
  });

  it('wait for the next start where there are no locks', async () => {
    browser.setLocks(undefined);
    const [one] = await openTabs(2);
    await strand(one, { a: true });
    one.kill();
    await recover();
    expect(server.saved).toEqual([]);
    await openTabs(1);
    expect(server.saved).toEqual([{ a: true }]);
  });

  it('are uploaded where locks are forbidden', async () => {
    browser.setLocks({ request: () => Promise.reject(new Error('SecurityError')) });
    store.texts.set(KEY, recordText({ edits: { a: { at: 5, value: true, tab: 'gone' } } }));
    await openTabs(1);
    expect(server.sent).toEqual([{ a: true }]);
  });
});

describe('clear()', () => {
  it('reaches every tab, and none sends or loads again', async () => {
    const [one, two] = await openTabs(2);
    await strand(two, { a: true });
    one.clear();
    await wait(5);
    expect(two.state).toMatchObject({ values: initial, status: 'idle' });
    two.kill();
    await recover();
    expect([server.sent.length, server.loads, store.texts.size]).toEqual([1, 2, 0]);
  });

  it('reaches a tab whose edits never got into the store', async () => {
    store.broken.setItem = new Error('full');
    const [one, two] = await openTabs(2);
    await strand(two, { a: true });
    one.clear();
    await recover();
    expect(server.saved).toEqual([]);
  });

  it('reaches the tabs from a view-model that never started, ahead of its slow store', async () => {
    const [two] = await openTabs(1);
    await strand(two, { a: true });
    open({ autoStart: false, store: slowly(store, 3000) }).clear();
    await recover();
    expect(server.saved).toEqual([]);
    expect(browser.channels.size).toBe(1);
  });

  it('spares an edit of the next account, whichever news a tab gets first', async () => {
    const [one, two] = await openTabs(2);
    await strand(two, { a: true });
    one.clear();
    one.edit({ b: true });
    two.fire(new StorageEvent('storage', { key: KEY }));
    await wait(100);
    await recover();
    expect(server.saved).toEqual([{ b: true }]);
    expect(two.state.values).toEqual({ ...initial, b: true });
  });

  it('is what an outside localStorage.clear() amounts to', async () => {
    const [one] = await openTabs(1);
    await strand(one, { a: true });
    store.texts.clear();
    one.fire(new StorageEvent('storage', { key: null }));
    expect(one.state.values).toEqual(initial);
  });
});

describe('a page in the back-forward cache', () => {
  async function leave(tab) {
    tab.fire(new Event('pagehide'));
    await wait(100);
  }
  async function comeBack(tab) {
    tab.fire(new Event('pageshow'));
    await wait(100);
  }

  it('holds no lock and no channel, and one of each again when it is back', async () => {
    const [one] = await openTabs(1);
    await comeBack(one);
    await leave(one);
    expect([browser.held.size, browser.channels.size]).toEqual([0, 0]);
    await comeBack(one);
    expect([browser.held.size, browser.channels.size]).toEqual([1, 1]);
  });

  it('catches up, and its new edits are not the heir’s', async () => {
    const [one, two] = await openTabs(2);
    one.edit({ name: 'Ada' });
    await wait(100);
    await leave(one);
    two.edit({ a: true });
    await wait(100);
    await comeBack(one);
    expect(one.state.values.a).toBe(true);
    one.edit({ b: true });
    await wait(5000);
    expect(server.sent).toEqual([{ name: 'Ada' }, { a: true }, { b: true }]);
  });

  it('gets in line again for the edits of others', async () => {
    const [one, two] = await openTabs(2);
    await strand(two, { a: true });
    await leave(one);
    await comeBack(one);
    two.kill();
    await recover();
    expect(server.saved).toEqual([{ a: true }]);
  });

  it('notices a sign-out that it slept through, however quick the next sign-in', async () => {
    const [one] = await openTabs(1, { upload: 'manual' });
    one.edit({ a: true });
    await leave(one);
    open().clear();
    await wait(5);
    open().edit({ b: true });
    await comeBack(one);
    expect(one.state).toMatchObject({ values: { a: false }, unsaved: [] });
  });
});

it('leaves no lock, channel or listener after dispose()', async () => {
  const [one, two] = await openTabs(2);
  one.edit({ a: true });
  await wait(100);
  two.dispose();
  one.dispose();
  await wait();
  store.getItem.mockClear();
  window.dispatchEvent(new StorageEvent('storage', { key: KEY }));
  window.dispatchEvent(new Event('pageshow'));
  expect(store.getItem).not.toHaveBeenCalled();
  expect([browser.held.size, browser.channels.size, jest.getTimerCount()]).toEqual([0, 0, 0]);
});

it('takes no lock and reads nothing if dispose() comes in the same turn as start()', async () => {
  const tab = open({ autoStart: false });
  tab.state$.pipe(take(1)).subscribe(() => {
    tab.start();
    tab.dispose();
  });
  await wait();
  expect(store.getItem).not.toHaveBeenCalled();
  expect([browser.held.size, browser.channels.size]).toEqual([0, 0]);
});

it("keeps an edit that is made in the millisecond of another tab's discard, on a slow store", async () => {
  const [one, two] = await openTabs(2, { store: slowly(store, 5), upload: 'manual' });
  one.edit({ name: 'dropped' });
  await wait(100);
  one.discard();
  two.edit({ name: 'kept' });
  await wait(100);
  for (const { state } of [one, two])
    expect(state).toMatchObject({ values: { name: 'kept' }, unsaved: ['name'] });
});
