import { deep } from 'intent-sync';
import { z } from 'zod';
import { eachTest, wait } from '../storage/support/world';

let server, open;
eachTest((world) => ({ server, open } = world));

async function openLoaded(options) {
  const vm = open(options);
  await wait(100);
  return vm;
}

/** Makes an edit during an outage, and starts again when that is over. */
async function restartWith(patch, options) {
  const first = await openLoaded(options);
  server.status = 503;
  first.edit(patch);
  await wait(100);
  first.kill();
  server.status = 0;
  return open(options);
}

describe.each([
  ['flat', undefined],
  ['nested', deep()],
])('the schema of a %s document', (_, shape) => {
  describe('that dislikes a default', () => {
    const schema = z.object({ email: z.email(), on: z.boolean() });
    const options = { shape, schema, initial: { email: '', on: false } };

    it('takes a message about another field', async () => {
      server.document = { on: true };
      expect((await openLoaded(options)).state).toMatchObject({
        values: { on: true },
        error: null,
      });
    });

    it('keeps a stored edit of another field', async () => {
      const vm = await restartWith({ on: true }, options);
      await wait(100);
      expect([server.saved, vm.state.error]).toEqual([[{ on: true }], null]);
    });

    it.each([
      ['converts the other fields, if it can do without that one', z.email().optional(), 12],
      ['leaves booleans and numbers to be read, if it cannot', z.email(), 12],
    ])('%s', async (_, email, size) => {
      server.document = { on: 1, size: '12' };
      const schema = z.object({ email, on: z.coerce.boolean(), size: z.coerce.number() });
      const vm = await openLoaded({ shape, schema, initial: { ...options.initial, size: 0 } });
      expect(vm.state.values).toEqual({ email: '', on: true, size });
    });

    it('refuses a message that gives that very value', async () => {
      server.document = { email: '', on: true };
      expect((await openLoaded(options)).state.error.fields).toEqual(['email']);
    });
  });

  it('that has become stricter leaves out a stored value, and takes the others', async () => {
    server.document = { name: 'A', a: true };
    (await openLoaded({ shape })).kill();
    const { state } = open({
      shape,
      schema: z.object({ name: z.string().min(2).or(z.literal('')) }),
    });
    expect(state).toMatchObject({ values: { name: '', a: true }, error: { fields: ['name'] } });
  });

  describe('that transforms', () => {
    const schema = z.object({ level: z.number().transform((n) => n * 100), on: z.boolean() });
    const options = { shape, schema, initial: { level: 0, on: false } };
    beforeEach(() => void (server.document = { level: 0.5, on: false }));

    it('reads each value once, whatever comes after it', async () => {
      const first = await openLoaded(options);
      first.serverSync$.next({ on: true });
      expect(first.state.values.level).toBe(50);
      first.kill();
      open(options).kill();
      expect(open(options).state.values.level).toBe(50);
    });

    it('does not read a stored edit', async () => {
      const vm = await restartWith({ level: 80 }, options);
      expect(vm.state.values.level).toBe(80);
      await wait(100);
      expect(server.saved).toEqual([{ level: 80 }]);
    });

    it('does not read an edit that a receipt confirmed', async () => {
      const first = await openLoaded(options);
      first.edit({ level: 80 });
      await wait(100);
      first.serverSync$.next({ on: true });
      first.kill();
      expect([first.state.values.level, open(options).state.values.level]).toEqual([80, 80]);
    });

    it('has no say in the untouched fields of a whole upload, also after a restart', async () => {
      server.sends = 'document';
      await restartWith({ on: true }, options);
      await wait(100);
      expect(server.document).toEqual({ level: 0.5, on: true });
    });
  });

  describe('that makes a date of a text', () => {
    const options = { shape, schema: z.object({ at: z.coerce.date() }), initial: { at: null } };

    it('makes it again of a stored value', async () => {
      server.document = { at: '2026-01-02' };
      (await openLoaded(options)).kill();
      expect(open(options).state.values.at).toEqual(new Date('2026-01-02'));
    });

    it('makes it again of a stored edit', async () => {
      const vm = await restartWith({ at: new Date(5) }, options);
      expect(vm.state.values.at).toEqual(new Date(5));
    });
  });

  it('that makes a Set of a list does not keep the list from the store', async () => {
    const schema = z.object({ ids: z.array(z.number()).transform((ids) => new Set(ids)) });
    const options = { shape, schema, initial: { ids: null } };
    server.document = { ids: [1] };
    const first = await openLoaded(options);
    first.kill();
    expect([first.state.error, open(options).state.values.ids]).toEqual([null, new Set([1])]);
  });

  it('that makes a number of a text keeps a stored number', async () => {
    const schema = z.object({ size: z.string().transform(Number) });
    server.document = { size: '12' };
    await restartWith({ size: 14 }, { shape, schema, initial: { size: 0 } });
    await wait(100);
    expect(server.saved).toEqual([{ size: 14 }]);
  });

  describe('that strips, trims and fills in', () => {
    const notify = z.object({
      email: z.boolean(),
      to: z.string().trim(),
      hour: z.number().default(9),
    });
    const options = {
      shape,
      schema: z.object({ notify, on: z.boolean() }),
      initial: { notify: { email: false, to: '' }, on: false },
    };
    const document = { notify: { email: false, to: ' Ada ', sms: true }, on: false };

    it.each(['fields', 'document'])('changes nothing that goes back as %s', async (sends) => {
      Object.assign(server, { sends, document });
      const vm = await openLoaded(options);
      expect(vm.state.values.notify.to).toBe('Ada');
      vm.edit({ on: true });
      await wait(100);
      expect(server.document).toEqual({ ...document, on: true });
      vm.edit({ notify: { ...vm.state.values.notify, email: true } });
      await wait(100);
      vm.edit({ on: false });
      await wait(100);
      expect(server.document).toEqual({ notify: { ...document.notify, email: true }, on: false });
    });
  });
});

describe('the schema of a nested document', () => {
  const schema = z.object({
    limits: z.record(
      z.string(),
      z
        .number()
        .max(9)
        .transform((n) => n * 10),
    ),
    user: z.object({ name: z.string(), age: z.number() }),
  });
  const options = { shape: deep(), schema, initial: { limits: {}, user: { name: '', age: 0 } } };

  it('names the leaf that it faults', () => {
    const vm = open(options);
    vm.serverSync$.next({ user: { name: 'Ada', age: 'old' } });
    expect(vm.state).toMatchObject({ values: options.initial, error: { fields: ['user.age'] } });
  });

  it('converts the entries of a dictionary, which go back as they came', async () => {
    server.document = { limits: { a: 1, b: 2 } };
    const vm = await openLoaded(options);
    vm.field('limits.b').set(3);
    await wait(100);
    expect(server.document.limits).toEqual({ a: 1, b: 3 });
    vm.refresh();
    await wait(100);
    expect(vm.state.values.limits).toEqual({ a: 10, b: 30 });
  });

  it('does not take a stored edit of an entry for a fault of the others', async () => {
    server.document = { limits: { a: 1 } };
    await restartWith({ limits: { a: 10, b: 2 } }, options);
    await wait(100);
    expect(server.document.limits).toEqual({ a: 1, b: 2 });
  });
});

describe('a whole upload of a flat document', () => {
  const initial = { share: false, on: false, name: '' };
  beforeEach(() => void (server.sends = 'document'));

  it('spells the untouched booleans as the server did', async () => {
    server.document = { share: '1', on: 0, name: '' };
    await restartWith({ name: 'Ada' }, { initial });
    await wait(100);
    expect(server.document).toEqual({ share: '1', on: 0, name: 'Ada' });
  });

  it('lacks a key that the server dropped, which shows its default', async () => {
    server.document = { share: true, on: false, name: '', beta: 1 };
    const vm = await openLoaded({ initial });
    server.document = { on: false };
    vm.refresh();
    await wait(100);
    expect(vm.state.values).toStrictEqual(initial);
    vm.edit({ on: true });
    await wait(100);
    expect(server.document).toEqual({ on: true });
  });
});

describe('an edit of what a schema has changed', () => {
  const row = z.object({ url: z.string() });
  const [a, b] = [
    { id: 1, url: 'a' },
    { id: 2, url: 'b' },
  ];
  const byUrl = (rows) => rows.toSorted((x, y) => x.url.localeCompare(y.url));
  const lower = z.array(z.string().toLowerCase());

  it.each([
    ['adds a row', z.array(row), [a], [{ url: 'a' }, { url: 'c' }], [a, { url: 'c' }]],
    ['moves a row', z.array(row), [a, b], [{ url: 'b' }, { url: 'a' }], [b, a]],
    ['changes a row', z.array(row), [a, b], [{ url: 'a' }, { url: 'c' }], [a, { ...b, url: 'c' }]],
    ['removes a sorted row', z.array(row).transform(byUrl), [b, a], [{ url: 'b' }], [b]],
    ['removes a converted item', lower, ['A', 'B'], ['b'], ['B']],
    [
      'removes one further in',
      z.object({ lower }),
      { lower: ['A', 'B'] },
      { lower: ['b'] },
      { lower: ['B'] },
    ],
  ])('%s, and sends the rest as the server gave it', async (_, part, given, edited, sent) => {
    server.document = { part: given };
    const vm = await openLoaded({ initial: { part: null }, schema: z.object({ part }) });
    vm.field('part').set(edited);
    await wait(100);
    expect(server.saved).toEqual([{ part: sent }]);
  });

  it('keeps the hidden keys of an entry, and removes a converted member', async () => {
    server.document = { links: { home: a }, tags: ['A', 'B'] };
    const vm = await openLoaded({
      initial: { links: {}, tags: [] },
      shape: deep({ sets: ['tags'] }),
      schema: z.object({ links: z.record(z.string(), row), tags: lower }),
    });
    vm.edit({ links: { home: { url: 'c' } }, tags: ['b', 'c'] });
    await wait(100);
    expect(server.document).toEqual({ links: { home: { id: 1, url: 'c' } }, tags: ['B', 'c'] });
    expect(vm.state.values).toEqual({ links: { home: { url: 'c' } }, tags: ['b', 'c'] });
  });
});
