import fc from 'fast-check';
import stockJsonPatch from 'fast-json-patch';
import stockMergePatch from 'json-merge-patch';
import { deep } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';
import { jsonPatch } from '../../src/http/formats/json-patch';
import { mergePatch } from '../../src/http/formats/merge-patch';
import { patchServer } from './stock-servers';
import { anUpload, channelCodec, mockServer, sendJson, settled, viewModel } from './support';

const initial = {
  on: false,
  notify: { email: { digest: false, mentions: false } },
  keys: {},
  avatar: null,
};

async function open(server, format, options = { shape: deep() }, remote = {}) {
  const vm = viewModel({
    initial,
    remote: httpRemote(server.url, { format, ...remote }),
    ...options,
  });
  await settled(vm);
  return vm;
}

async function set(vm, path, value) {
  vm.field(path).set(value);
  expect([await vm.save(), vm.state.error]).toEqual([true, null]);
}

it.each([
  [{}, 'fields'],
  [{ method: 'POST' }, 'fields'],
  [{ method: 'put' }, 'document'],
  [{ format: 'merge-patch' }, 'leaves'],
  [{ format: 'json-patch' }, 'leaves'],
])('with %j sends %s', (options, sends) => {
  expect(httpRemote('/a', options).sends).toBe(sends);
});

it.each([
  ['merge-patch', { notify: { email: { digest: true } } }],
  ['json-patch', [{ op: 'add', path: '/notify/email/digest', value: true }]],
])('a %s holds only the touched leaf, and takes no extra load', async (format, patch) => {
  const server = await patchServer(initial);
  await set(await open(server, format), 'notify.email.digest', true);
  expect([server.patches(), server.loads().length]).toEqual([[patch], 1]);
});

describe.each(['merge-patch', 'json-patch'])('a %s', (format) => {
  it('makes missing parents', async () => {
    const server = await patchServer({ notify: null, keys: [] });
    const vm = await open(server, format);
    await set(vm, 'notify.email.digest', true);
    expect(server.held.document).toEqual({ notify: { email: { digest: true } }, keys: [] });
  });

  it('keeps a parent that another client has made meanwhile', async () => {
    const server = await patchServer({});
    const vm = await open(server, format);
    server.held.document = { notify: { email: { mentions: true } } };
    await set(vm, 'notify.email.digest', true);
    expect(server.held.document).toEqual({ notify: { email: { mentions: true, digest: true } } });
  });

  it('keeps both edits when two clients make the same parent at once', async () => {
    const server = await patchServer({});
    const [one, two] = [await open(server, format), await open(server, format)];
    await Promise.all([
      set(one, 'notify.email.digest', true),
      set(two, 'notify.email.mentions', true),
    ]);
    expect(server.held.document).toEqual({ notify: { email: { mentions: true, digest: true } } });
  });

  it('keeps what was never loaded', async () => {
    const server = await patchServer({ notify: { email: { mentions: true } } });
    let loads = 0;
    const failingFirst = (url, init) =>
      loads++ ? fetch(url, init) : new Response('', { status: 404 });
    await set(
      await open(server, format, undefined, { fetch: failingFirst }),
      'notify.email.digest',
      true,
    );
    expect(server.held.document).toEqual({ notify: { email: { mentions: true, digest: true } } });
  });

  it.each([400, 409, 422, 500])(
    'lands after its parent or entry has gone, where that is a %i',
    async (misfit) => {
      const server = await patchServer({ ...initial, keys: { a: 1, b: 2 } }, { misfit });
      const vm = await open(server, format);
      server.held.document = { ...initial, keys: { b: 2 } };
      await set(vm, 'keys.a', undefined);
      server.held.document = {};
      await set(vm, 'keys.c', 3);
      expect(server.held.document).toEqual({ keys: { c: 3 } });
    },
  );

  it.each(['a/b', '~1', 'a.b', '', '-', '0'])('adds and removes the key %j', async (key) => {
    const server = await patchServer({ keys: { other: 0 } });
    const vm = await open(server, format);
    await set(vm, ['keys', key], 1);
    expect(server.held.document.keys).toEqual({ other: 0, [key]: 1 });
    await set(vm, ['keys', key], undefined);
    expect(server.held.document.keys).toEqual({ other: 0 });
  });

  it.each([
    ['without deep', {}],
    ['that is named in whole', { shape: deep({ whole: ['notify'] }) }],
  ])('drops the keys that vanish from an object %s', async (_, options) => {
    const server = await patchServer({
      on: true,
      notify: { email: { digest: true, old: 1 }, sms: {} },
    });
    await set(await open(server, format, options), 'notify', { email: { digest: false } });
    expect(server.held.document).toEqual({ on: true, notify: { email: { digest: false } } });
  });

  it("replaces a codec's value", async () => {
    const server = await patchServer({ channel: 'push', old: 1 });
    await set(
      await open(server, format, { initial: { a: false, b: false }, codec: channelCodec }),
      'a',
      true,
    );
    expect([server.saves()[0].method, server.held.document]).toEqual(['PATCH', { channel: 'all' }]);
  });

  it('can be made of an upload that the app has copied', async () => {
    const server = await patchServer({ notify: { sms: true }, keys: { a: 1 } });
    await httpRemote(server.url, { format }).save(
      anUpload({ notify: { email: true }, keys: { a: null } }),
    );
    expect(server.held.document).toEqual({ notify: { sms: true, email: true }, keys: {} });
  });

  it('is sent once if the server refuses its value', async () => {
    const server = await mockServer(({ method, response }) =>
      method === 'GET'
        ? sendJson(response, initial)
        : sendJson(response, { errors: { on: 'No' } }, {}, 422),
    );
    const vm = await open(server, format);
    vm.field('on').set(true);
    expect([await vm.save(), vm.field('on').error, server.saves().length]).toEqual([
      false,
      'No',
      1,
    ]);
  });
});

it.each([
  ['merge-patch', {}],
  ['json-patch', { avatar: null }],
])('null in a %s leaves %j', async (format, document) => {
  const server = await patchServer({ avatar: 'a.png' });
  const vm = await open(server, format);
  await set(vm, 'avatar', null);
  expect([server.held.document, vm.state.values.avatar]).toEqual([document, null]);
});

it('makes a parent on a server that has no test operation', async () => {
  const server = await patchServer({});
  const noTests = (url, init) =>
    init.body?.includes('"test"') ? new Response('', { status: 400 }) : fetch(url, init);
  await set(await open(server, 'json-patch', undefined, { fetch: noTests }), 'keys.a', 1);
  expect(server.held.document).toEqual({ keys: { a: 1 } });
});

it('writes __proto__ as a key like any other', () => {
  const changes = [{ path: ['__proto__', '__proto__'], value: 1 }];
  expect(JSON.stringify(mergePatch(changes, {}))).toBe('{"__proto__":{"__proto__":1}}');
  expect(jsonPatch(changes, {}).operations[0]).toEqual({
    op: 'add',
    path: '/__proto__',
    value: {},
  });
});

it('gives the stock libraries patches that make exactly the changes', () => {
  const key = fc.constantFrom('a', 'b', 'a/b', '~0', '', '0');
  const { value, object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.nat(3),
      fc.array(fc.nat(3), { maxLength: 2 }),
      tie('object'),
    ),
    object: fc.dictionary(key, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  }));
  // Paths of one length, since no change lies inside another.
  const changesOf = (length) =>
    fc.uniqueArray(
      fc.record({ path: fc.array(key, { minLength: length, maxLength: length }), value }),
      {
        selector: ({ path }) => JSON.stringify(path),
        maxLength: 4,
      },
    );
  const isObject = (item) => typeof item === 'object' && !Array.isArray(item);
  const withValue = (old, [name, ...rest], item) => {
    const parent = isObject(old) ? old : {};
    return { ...parent, [name]: rest.length ? withValue(parent[name], rest, item) : item };
  };
  const viaJson = (item) => JSON.parse(JSON.stringify(item));

  fc.assert(
    fc.property(object, fc.integer({ min: 1, max: 3 }).chain(changesOf), (document, changes) => {
      const expected = changes.reduce(
        (old, change) => withValue(old, change.path, change.value),
        document,
      );
      expect(
        stockMergePatch.apply(viaJson(document), viaJson(mergePatch(changes, document))),
      ).toEqual(expected);
      const { tests, operations } = jsonPatch(changes, document);
      expect(
        stockJsonPatch.applyPatch(viaJson(document), viaJson([...tests, ...operations]), true)
          .newDocument,
      ).toEqual(expected);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
