/** @jest-environment jsdom */
import { KEY, eachTest, recordText, slowly, wait } from './support/world.js';

let store, server, open;
eachTest((world) => ({ store, server, open } = world));

const slowWrites = (ms) => slowly(store, (method) => (method === 'setItem' ? ms : 0));

describe('a slow store', () => {
  it('is not overwritten before it was read, and edits made meanwhile win', async () => {
    const edits = {
      b: { at: 9e12, value: true, tab: 'gone' },
      name: { at: 9e12, value: 'old', tab: 'gone' },
    };
    store.texts.set(KEY, recordText({ confirmed: { a: true }, edits }));
    const vm = open({ store: slowly(store, (method) => (method === 'getItem' ? 200 : 0)) });
    vm.edit({ name: 'new' });
    await wait(199);
    expect(vm.state.status).toBe('starting');
    expect(store.setItem).not.toHaveBeenCalled();
    expect(server.loads).toBe(0);
    await wait(1);
    expect(vm.state.values).toEqual({ a: true, b: true, name: 'new' });
    await wait(5000);
    expect(server.document).toEqual({ b: true, name: 'new' });
    expect(vm.state.error).toBeNull();
  });

  it('never has its writes reordered', async () => {
    const delays = [300, 200, 100];
    const vm = open({
      store: slowly(store, (method) => (method === 'setItem' && delays.shift()) || 0),
      remote: undefined,
    });
    for (const name of ['1', '2', '3', '4']) {
      await wait(160);
      vm.edit({ name });
    }
    await wait(5000);
    const written = store.setItem.mock.calls.map(([, text]) => JSON.parse(text).confirmed.name);
    expect(written).toEqual(['1', '2', '4']);
  });

  it('has the edit before the server does', async () => {
    const vm = open({ store: slowWrites(500) });
    await wait(100);
    vm.edit({ a: true });
    await wait(499);
    expect(server.sent).toEqual([]);
    await wait(5);
    expect(store.record().edits.a.value).toBe(true);
    expect(server.sent).toEqual([{ a: true }]);
  });

  it('delays an upload by a second at most', async () => {
    const vm = open({ store: slowWrites(50_000) });
    await wait(100);
    vm.edit({ a: true });
    await wait(999);
    expect(server.sent).toEqual([]);
    await wait(1);
    expect(server.sent).toEqual([{ a: true }]);
  });

  it('is not waited for once the page is being left', async () => {
    const vm = open({ store: slowWrites(500) });
    await wait(100);
    vm.edit({ a: true });
    document.dispatchEvent(new Event('visibilitychange'));
    expect(server.sent).toEqual([]);
    window.dispatchEvent(new Event('pagehide'));
    expect(server.sent).toEqual([{ a: true }]);
  });

  it.each(['hidden', 'visible'])('does not hold up the last upload of a %s page', async (state) => {
    const vm = open({ store: slowWrites(500), debounceMs: 5000 });
    await wait(100);
    vm.edit({ a: true });
    const spy = jest.spyOn(document, 'visibilityState', 'get').mockReturnValue(state);
    window.dispatchEvent(new Event('pagehide'));
    spy.mockRestore();
    expect(server.sent).toEqual(state === 'hidden' ? [{ a: true }] : []);
  });

  it('is reported when it does not answer in time, and taken in when it does', async () => {
    store.texts.set(KEY, recordText({ confirmed: { name: 'Ada' } }));
    const delays = [3000];
    const vm = open({ store: slowly(store, () => delays.shift() ?? 0), timeoutMs: 1000 });
    vm.edit({ a: true });
    await wait(2500);
    expect(vm.state.error).toMatchObject({ kind: 'storage', message: 'The store does not answer' });
    expect(server.saved).toEqual([{ a: true }]);
    await wait(1000);
    expect(vm.state).toMatchObject({ values: { a: true, name: 'Ada' }, error: null });
    expect(store.record().confirmed).toEqual({ a: true, name: 'Ada' });
  });

  it('is not reported after it has answered', async () => {
    const vm = open({ store: slowly(store, 10), timeoutMs: 1000 });
    await wait(5000);
    expect(vm.state.error).toBeNull();
  });

  it('gets an edit that was made and disposed of before it answered', async () => {
    const vm = open({ store: slowly(store, 10), upload: 'manual' });
    vm.edit({ a: true });
    vm.dispose();
    await wait(100);
    expect(store.record().edits.a).toMatchObject({ value: true, hold: 'draft' });
    expect(jest.getTimerCount()).toBe(0);
  });

  it('leaves no timer behind when it is disposed of unread', () => {
    open({ store: { getItem: () => new Promise(() => undefined) } }).dispose();
    expect(jest.getTimerCount()).toBe(0);
  });
});
