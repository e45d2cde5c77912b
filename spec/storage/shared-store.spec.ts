import { KEY, eachTest, initial, recordText, slowly, wait } from './support/world.js';

// Outside a page, view-models hear of each other only when they next look at the store.
let store, server, open;
eachTest((world) => ({ store, server, open } = world));

describe('two view-models over one store', () => {
  it('lose neither of two fields in an outage', async () => {
    const [one, two] = [open(), open()];
    server.status = 503;
    one.edit({ a: true });
    two.edit({ b: true });
    await wait(100);
    one.kill();
    two.kill();
    server.status = 0;
    open();
    await wait(100);
    expect(server.saved).toEqual([{ a: true, b: true }]);
  });

  it('let the later edit of a field win, within one millisecond too', async () => {
    const [one, two] = [open(), open()];
    server.status = 503;
    for (const name of ['1', '2', '3']) one.edit({ name });
    two.edit({ name: 'later' });
    await wait(100);
    server.status = 0;
    await wait(5000);
    expect([server.document, one.state.values, two.state.values].map(({ name }) => name)).toEqual([
      'later',
      'later',
      'later',
    ]);
  });

  it('show what the other has saved, though this one had confirmed that value before', async () => {
    server.document = { name: 'x' };
    const [one, two] = [open(), open()];
    await wait(100);
    two.serverSync$.next({ name: 'y' });
    server.status = 503;
    one.edit({ name: 'z' });
    one.edit({ name: 'x' });
    await wait(100);
    server.status = 0;
    await wait(5000);
    expect(store.record().confirmed.name).toBe('x');
  });

  it('may both create the record without signing each other out', async () => {
    const options = { store: slowly(store, 10), upload: 'manual' };
    const [one, two] = [open(options), open(options)];
    await wait(100);
    one.edit({ a: true });
    two.edit({ b: true });
    await wait(100);
    one.edit({ name: 'Ada' });
    await wait(100);
    expect(open({ upload: 'manual' }).state.values).toEqual({ a: true, b: true, name: 'Ada' });
  });
});

it('a view-model that only reads what another wrote does not write', () => {
  const [one, two] = [open({ upload: 'manual' }), open({ upload: 'manual' })];
  one.serverSync$.next({ b: true });
  one.edit({ a: true });
  store.setItem.mockClear();
  open({ upload: 'manual' });
  two.refresh();
  expect(store.setItem).not.toHaveBeenCalled();
});

describe('clear()', () => {
  it('wipes the record and any damaged text, and writes nothing after', async () => {
    store.texts.set(KEY, '{');
    const vm = open();
    vm.edit({ a: true });
    vm.clear();
    await wait(5000);
    expect(store.texts.size).toBe(0);
    expect(vm.state).toMatchObject({ values: initial, status: 'idle', error: null });
  });

  it.each([0, 5, 15, 25, 35])('wipes a slow store, %d ms after an edit', async (ms) => {
    store.texts.set(KEY, recordText({ confirmed: { b: true } }));
    const vm = open({ store: slowly(store, 10), upload: 'manual' });
    vm.edit({ a: true });
    await wait(ms);
    vm.clear();
    await wait(5000);
    expect(store.texts.size).toBe(0);
    expect(vm.state.values).toEqual(initial);
  });

  it('works before start() and after dispose()', () => {
    store.texts.set(KEY, recordText({ confirmed: { b: true } }));
    const vm = open({ autoStart: false, remote: undefined });
    vm.clear();
    expect(store.texts.size).toBe(0);
    expect(store.getItem).not.toHaveBeenCalled();
    vm.start();
    vm.edit({ a: true });
    expect(store.record().confirmed).toEqual({ a: true });
    vm.dispose();
    vm.clear();
    expect(store.texts.size).toBe(0);
  });

  it('reports a wipe that fails, and never reads the old record again', async () => {
    const vm = open({ upload: 'manual' });
    vm.edit({ a: true });
    store.broken.removeItem = new Error('busy');
    vm.clear();
    expect(vm.state.error.kind).toBe('storage');
    store.broken.removeItem = undefined;
    vm.edit({ b: true });
    expect(vm.state).toMatchObject({ unsaved: ['b'], error: null });
    expect(Object.keys(store.record().edits)).toEqual(['b']);
  });

  it.each([
    ['is gone', () => undefined],
    ['is the next account’s', (vm) => vm.edit({ b: true })],
  ])('stops the retries of another view-model that finds the record %s', async (_, next) => {
    const [one, two] = [open({ upload: 'manual' }), open()];
    server.status = 503;
    two.edit({ a: true });
    await wait(100);
    one.edit({ name: 'Ada' });
    one.clear();
    next(one);
    server.status = 0;
    await wait(5000);
    expect(server.sent).toEqual([{ a: true }]);
    expect(two.state.values).toMatchObject({ a: false, name: '' });
    expect(store.texts.get(KEY) ?? '').not.toMatch(/"a"|Ada/);
  });

  it.each([
    ['removes it', {}, []],
    ['puts the next account’s record back', { b: true }, ['b']],
  ])('%s when a slow tab writes the old one back', (_, patch, fields) => {
    const vm = open({ upload: 'manual' });
    vm.edit({ a: true });
    const stale = store.texts.get(KEY);
    vm.clear();
    vm.edit(patch);
    store.texts.set(KEY, stale);
    vm.edit({ name: 'Ada' });
    expect(vm.state.unsaved).toEqual([...fields, 'name']);
    expect(Object.keys(store.record().edits)).toEqual([...fields, 'name']);
  });

  it('does not mistake a new record of the same millisecond for the old one', () => {
    const one = open({ remote: undefined });
    one.edit({ a: true });
    one.clear();
    open({ remote: undefined }).edit({ b: true });
    one.edit({ name: 'Ada' });
    expect(store.record().confirmed).toEqual({ b: true, name: 'Ada' });
  });
});

describe('a record that was removed from outside', () => {
  it('counts as a sign-out, but the edit that finds it gone is kept', async () => {
    const vm = open();
    server.status = 503;
    vm.edit({ a: true });
    await wait(100);
    store.texts.clear();
    server.status = 0;
    vm.edit({ b: true });
    await wait(5000);
    expect(server.saved).toEqual([{ b: true }]);
    expect(store.record().confirmed).toEqual({ b: true });
  });
});
