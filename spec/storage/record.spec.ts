import released from './fixtures/format-1.json';
import { persist } from 'intent-sync/storage';
import { z } from 'zod';
import { KEY, NOW, eachTest, initial, recordText, wait } from './support/world.js';

let store, server, open;
eachTest((world) => ({ store, server, open } = world));

describe('the record', () => {
  it('is in the first state, and is not uploaded', async () => {
    store.texts.set(KEY, recordText({ confirmed: { a: true } }));
    expect(open().state).toMatchObject({ values: { a: true }, status: 'idle', error: null });
    await wait(5000);
    expect(server.sent).toEqual([]);
  });

  it('holds an edit before the edit is sent', () => {
    let stored;
    const save = () => {
      stored = store.record();
      return new Promise(() => undefined);
    };
    open({ remote: { save } }).edit({ a: true });
    expect(stored.edits).toEqual({ a: { at: NOW, value: true, tab: expect.any(String) } });
  });

  it('keeps only the time of an edit once it is confirmed', async () => {
    open().edit({ a: true });
    await wait(100);
    expect(store.record()).toMatchObject({ confirmed: { a: true } });
    expect(store.record().edits).toEqual({ a: { at: NOW } });
  });

  it('takes a refused edit out', async () => {
    server.status = 422;
    open().edit({ a: true });
    await wait(100);
    expect(open().state).toMatchObject({ values: initial, unsaved: [] });
  });

  it('keeps what the server said, and is not written again for the same', async () => {
    server.document = { name: 'Ada', tags: ['x'] };
    open();
    await wait(100);
    server.document = { name: 'Ada', tags: ['x'] };
    expect(open().state.values).toEqual({ ...initial, name: 'Ada', tags: ['x'] });
    await wait(100);
    expect(store.setItem).toHaveBeenCalledTimes(1);
  });

  it('is not parsed again while nobody else has written it', async () => {
    const vm = open();
    const parse = jest.spyOn(JSON, 'parse');
    vm.edit({ a: true });
    await wait(100);
    expect(parse).not.toHaveBeenCalled();
    parse.mockRestore();
  });

  it('is left alone before start()', () => {
    store.texts.set(KEY, recordText({ confirmed: { a: true, b: true } }));
    const vm = open({ autoStart: false });
    vm.edit({ b: false });
    expect(store.getItem).not.toHaveBeenCalled();
    expect(store.setItem).not.toHaveBeenCalled();
    vm.start();
    expect(vm.state.values).toMatchObject({ a: true, b: false });
  });

  it('does not undo what the server said before start()', () => {
    store.texts.set(KEY, recordText({ confirmed: { name: 'old' }, edits: { name: { at: 5 } } }));
    const vm = open({ autoStart: false });
    vm.serverSync$.next({ name: 'new' });
    vm.start();
    expect(vm.state.values.name).toBe('new');
    expect(store.record().confirmed.name).toBe('new');
  });

  it('works without a remote', () => {
    open({ remote: undefined }).edit({ a: true });
    expect(open({ remote: undefined }).state).toMatchObject({ values: { a: true }, unsaved: [] });
  });

  it('treats __proto__ and constructor as data', () => {
    const patch = JSON.parse('{"__proto__":{"x":1},"constructor":2}');
    open({ upload: 'manual' }).edit(patch);
    const { values } = open({ upload: 'manual' }).state;
    expect(Object.entries(values)).toEqual(Object.entries({ ...initial, ...patch }));
    expect(values.x).toBeUndefined();
  });

  it('survives a value that JSON drops', () => {
    open({ upload: 'manual' }).edit({ name: () => 1, a: true });
    expect(open({ upload: 'manual' }).state).toMatchObject({ unsaved: ['a'], error: null });
  });

  it.each([
    ['', {}],
    [KEY, { version: 1.5 }],
    [KEY, { version: '2' }],
  ])('needs a key and a whole version: %j, %j', (key, options) => {
    expect(() => persist(key, options)).toThrow(/^persist: needs a key/);
  });
});

describe('after a restart', () => {
  it.each([
    ['in flight', {}, 0],
    ['waiting for a retry', {}, 503],
    ['inside the debounce', { debounceMs: 5000 }, 0],
    ['stalled by a 401', {}, 401],
  ])('an edit that was %s is shown and uploaded', async (_, options, status) => {
    server.status = status;
    const first = open(options);
    first.edit({ a: true });
    await wait(status ? 100 : 5);
    first.kill();
    server.status = 0;

    const second = open(options);
    expect(second.state).toMatchObject({ values: { a: true }, unsaved: ['a'] });
    await wait(100);
    expect(server.saved).toEqual([{ a: true }]);
    expect(open().state.unsaved).toEqual([]);
  });

  it('an edit back to the confirmed value is sent, as the one before may have landed', async () => {
    const edits = { a: { at: 5, value: false, tab: 'gone' } };
    store.texts.set(KEY, recordText({ confirmed: { a: false }, edits }));
    open();
    await wait(100);
    expect(server.saved).toEqual([{ a: false }]);
  });

  it('a draft waits for save(), and one that was saved does not', async () => {
    const first = open({ upload: 'manual' });
    first.edit({ a: true });
    void first.save();
    first.edit({ b: true });
    first.kill();

    const second = open({ upload: 'manual' });
    await wait(100);
    expect(server.saved).toEqual([{ a: true }]);
    void second.save();
    await wait(100);
    expect(server.saved).toEqual([{ a: true }, { b: true }]);
  });

  it('a draft is sent by an app that no longer has manual mode', async () => {
    open({ upload: 'manual' }).edit({ a: true });
    open();
    await wait(100);
    expect(server.saved).toEqual([{ a: true }]);
  });

  it('a discarded draft is gone', () => {
    const first = open({ upload: 'manual' });
    first.edit({ a: true });
    first.discard();
    expect(open().state).toMatchObject({ values: initial, unsaved: [] });
  });

  it('edits of one millisecond are still told apart, so a bad one goes back alone', async () => {
    const first = open({ debounceMs: 5000 });
    first.edit({ a: true });
    first.edit({ b: true, name: 'Ada' });
    first.kill();
    server.status = 422;
    open();
    await wait(100);
    expect(server.sent.slice(1)).toEqual([{ a: true }, { b: true, name: 'Ada' }]);
  });

  it('a new edit wins over a stored one although the clock was set back', () => {
    const edits = { name: { at: NOW + 1e9, value: 'old', tab: 'gone', hold: 'draft' } };
    store.texts.set(KEY, recordText({ edits }));
    open({ upload: 'manual' }).edit({ name: 'new' });
    expect(store.record().edits.name).toMatchObject({ at: NOW + 1e9 + 1, value: 'new' });
  });

  it.each([
    ['the boolean check', {}],
    ['the schema', { schema: z.object({ a: z.boolean(), b: z.boolean(), name: z.string() }) }],
  ])('a field that fails %s is reported, and the others are taken', (_, options) => {
    const edits = { b: { at: 5, value: 'perhaps', tab: 'gone' } };
    store.texts.set(KEY, recordText({ confirmed: { a: 'maybe', name: 'Ada' }, edits }));
    expect(open(options).state).toMatchObject({
      values: { a: false, b: false, name: 'Ada' },
      unsaved: [],
      error: { kind: 'invalid', fields: ['b'] },
    });
  });

  it('a document that fails the schema as a whole is not taken', () => {
    store.texts.set(KEY, recordText({ confirmed: { a: true, b: true } }));
    const schema = z.object({ a: z.boolean(), b: z.boolean() }).refine(({ a, b }) => !(a && b));
    expect(open({ schema }).state).toMatchObject({ values: initial, error: { kind: 'invalid' } });
  });
});

describe('format 1', () => {
  const fixture = JSON.stringify(released);
  const options = {
    initial: { email: false, push: false, theme: 'light', volume: 5 },
    upload: 'manual',
    onReject: 'keep',
    version: 2,
  };

  it('is read', async () => {
    store.texts.set(KEY, fixture);
    const vm = open(options);
    expect(vm.state.values).toEqual({ email: true, push: true, theme: 'dark', volume: 11 });
    await wait(5000);
    expect(server.sent).toEqual([{ push: true }]);
    expect(vm.state.unsaved).toEqual(['volume', 'theme']);
  });

  it('is written', async () => {
    const random = jest.spyOn(Math, 'random').mockReturnValue(0.5);
    const vm = open(options);
    vm.serverSync$.next({ theme: 'light' });
    for (const [patch, status] of [
      [{ email: true }, 0],
      [{ volume: 11 }, 422],
    ]) {
      server.status = status;
      vm.edit(patch);
      void vm.save();
      await wait(1000);
    }
    random.mockRestore();
    const { edits, ...head } = released;
    const { email, volume } = edits;
    // Each change of `hold` adds a hundredth to `at`.
    expect(store.record()).toEqual({
      ...head,
      edits: {
        email: { at: email.at + 0.01 },
        volume: { ...volume, at: volume.at + 0.02, reason: 'refused' },
      },
      notes: { email: [NOW + 10, email.at + 0.01, 0], theme: [NOW, 0, 0] },
    });
  });
});
