import { KEY, NOW, eachTest, slowly, wait } from './support/world';

let store, server, open;
eachTest((world) => ({ store, server, open } = world));

function burst(vm, count = 100) {
  for (let n = 1; n <= count; n++) vm.edit({ name: `edit ${n}` });
}

describe('a burst of edits', () => {
  it('is stored before the task ends, in a few writes', async () => {
    const vm = open({ debounceMs: 1000 });
    for (const count of [100, 50]) {
      store.setItem.mockClear();
      burst(vm, count);
      await Promise.resolve();
      expect(store.record().edits.name.value).toBe(`edit ${count}`);
      expect(store.setItem.mock.calls.length).toBeLessThan(10);
    }
  });

  it('is stored before an upload that it ends in', () => {
    const stored = [];
    const save = () => void stored.push(store.record().edits);
    const vm = open({ remote: { save }, fields: { name: { debounceMs: 1000 } } });
    burst(vm);
    vm.edit({ a: true });
    expect(stored).toMatchObject([{ name: { value: 'edit 100' }, a: { value: true } }]);
  });

  it('is stored by dispose()', () => {
    const vm = open({ upload: 'manual' });
    burst(vm);
    vm.dispose();
    expect(store.record().edits.name.value).toBe('edit 100');
  });

  it('is not stored after clear()', async () => {
    const vm = open({ upload: 'manual' });
    burst(vm);
    vm.clear();
    await wait(100);
    expect(store.texts.size).toBe(0);
  });

  it('is over after a pause, even in virtual time', () => {
    const vm = open({ upload: 'manual' });
    burst(vm);
    jest.advanceTimersByTime(2);
    vm.edit({ a: true });
    expect(store.record().edits).toMatchObject({ name: { value: 'edit 100' }, a: { value: true } });
  });

  it('keeps its intents apart, so that after a restart a bad one goes back alone', async () => {
    const first = open({ debounceMs: 1000 });
    burst(first);
    first.edit({ a: true });
    first.edit({ b: true });
    await wait(1);
    first.kill();
    server.refuses = ({ a }) => a && { status: 422 };
    open();
    await wait(100);
    expect(server.document).toEqual({ name: 'edit 100', b: true });
  });

  it('outranks an edit that another tab made in the middle of it', async () => {
    const [one, two] = [open({ remote: undefined }), open({ remote: undefined })];
    burst(one);
    two.edit({ name: 'earlier' });
    jest.setSystemTime(NOW + 1);
    one.edit({ name: 'later' });
    await wait(100);
    expect(open({ remote: undefined }).state.values.name).toBe('later');
  });
});

describe.each([0, 5])('a write that failed (the store takes %i ms)', (ms) => {
  it.each([
    ['with no remote', { remote: undefined }],
    ['with a remote', {}],
  ])('is made again by save(), %s', async (_, options) => {
    const vm = open({ ...options, store: ms ? slowly(store, ms) : store });
    await wait(100);
    store.broken.setItem = new Error('full');
    vm.edit({ a: true });
    await wait(100);
    delete store.broken.setItem;
    let stored;
    void vm.save().then((isSaved) => (stored = isSaved));
    await wait(100);
    expect([stored, store.record().confirmed, vm.state.error]).toEqual([true, { a: true }, null]);
  });
});

it('a stored draft is not sent by save() after a sign-out that went unheard', async () => {
  const first = open({ upload: 'manual' });
  first.edit({ name: 'first account' });
  const second = open({ upload: 'manual' });
  first.clear();
  expect(await second.save()).toBe(false);
  await wait(100);
  expect(server.sent).toEqual([]);
});

describe('a clock that is set back', () => {
  const setBack = () => jest.setSystemTime(Date.now() - 3_600_000);

  it('does not let an older confirmed value outrank a newer one', async () => {
    const [one, two] = [open({ remote: undefined }), open({ remote: undefined })];
    one.serverSync$.next({ name: 'older' });
    two.edit({ a: true });
    setBack();
    two.serverSync$.next({ name: 'newer' });
    one.edit({ b: true });
    expect(open({ remote: undefined }).state.values.name).toBe('newer');
  });

  it('does not bring back an edit that was saved', async () => {
    const first = open();
    first.edit({ a: true });
    const text = store.texts.get(KEY);
    setBack();
    await wait(100);
    // Another tab writes back what it read before the reply.
    store.texts.set(KEY, text);
    first.edit({ b: true });
    await wait(100);
    first.kill();
    open();
    await wait(100);
    expect(server.sent).toEqual([{ a: true }, { b: true }]);
  });

  it('does not hide a sign-out', async () => {
    const [one, two] = [open({ upload: 'manual' }), open({ upload: 'manual' })];
    one.edit({ name: 'first account' });
    two.edit({ a: true });
    setBack();
    one.clear();
    one.edit({ b: true });
    void two.save();
    await wait(100);
    expect(server.sent).toEqual([]);
  });
});
