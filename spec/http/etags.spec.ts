import { deep } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';
import {
  channelCodec,
  connected,
  eventually,
  exampleServer,
  mockServer,
  openStream,
  sendJson,
  settled,
  viewModel,
} from './support';

/** A server that checks If-Match. It pushes only when the test says so. */
async function versioned({
  etag = (n) => `"v${n}"`,
  tagsSaves = true,
  shown = (tag) => tag,
  refuses = () => false,
} = {}) {
  const held = { value: { channel: 'none' }, version: 1 };
  const change = (value) => Object.assign(held, { value, version: held.version + 1 });
  const server = await mockServer(({ method, path, headers, body, response }) => {
    if (path === '/events') return openStream(response);
    if (method !== 'GET') {
      const status = refuses(headers['if-match']);
      if (status) return response.writeHead(status).end();
      const current = etag(held.version);
      if ((headers['if-match'] ?? current) !== current || headers['if-none-match'])
        return response.writeHead(412).end();
      change(JSON.parse(body));
    }
    const tag = (method === 'GET' || tagsSaves) && etag(held.version);
    sendJson(response, held.value, tag ? { etag: shown(tag) } : {});
  });
  return {
    ...server,
    held,
    change,
    conditions: () => server.saves().map(({ headers }) => headers['if-match']),
    push: (id, data = JSON.stringify(held.value)) =>
      server.streams().at(-1).response.write(`id: ${id}\ndata: ${data}\n\n`),
  };
}

async function client(url, options = {}, events = `${url}/events`) {
  const vm = viewModel({ remote: httpRemote(url, { events }), codec: channelCodec, ...options });
  await connected(vm);
  return vm;
}

async function edit(vm, patch) {
  vm.userIntent$.next(patch);
  await settled(vm);
}

const shows = (vm, values) => eventually(() => expect(vm.state.values).toMatchObject(values));

it('sends the ETag of the last load or save with a PUT', async () => {
  const server = await versioned();
  const vm = await client(server.url);
  await edit(vm, { a: true });
  await edit(vm, { b: true });
  expect(server.conditions()).toEqual(['"v1"', '"v2"']);
});

it.each([
  ['weak', (n) => `W/"v${n}"`],
  ['unquoted', (n) => `v${n}`],
  ['missing', () => undefined],
])('sends no If-Match when the ETag is %s, whatever ids the events have', async (_, etag) => {
  const server = await versioned({ etag });
  const vm = await client(server.url);
  server.change({ channel: 'push' });
  server.push('"v2"');
  await shows(vm, { b: true });
  await edit(vm, { a: true });
  expect(server.conditions()).toEqual([undefined]);
});

it('sends no If-Match with a PATCH', async () => {
  const server = await versioned();
  await edit(await client(server.url, { codec: undefined }), { a: true });
  expect(server.conditions()).toEqual([undefined]);
});

it('lays the edit over an unheard change after a 412', async () => {
  const server = await versioned();
  const vm = await client(server.url);
  server.change({ channel: 'push' });
  await edit(vm, { a: true });
  expect(server.conditions()).toEqual(['"v1"', '"v2"']);
  expect(server.held.value).toEqual({ channel: 'all' });
});

it.each([
  ['an ETag: no load', (n) => `"v${n}"`, 0],
  ['a number: a load each time', (n) => n, 2],
])('writes once after a push whose id is %s', async (_, id, loads) => {
  const server = await versioned();
  const vm = await client(server.url);
  const loadsBefore = server.loads().length;
  server.change({ channel: 'push' });
  server.push(id(2));
  await shows(vm, { b: true });
  await edit(vm, { a: true });
  expect(server.held.value).toEqual({ channel: 'all' });

  server.change({ channel: 'email' });
  server.push(id(4));
  await shows(vm, { b: false });
  await edit(vm, { a: false });
  expect(server.held.value).toEqual({ channel: 'none' });
  expect(server.conditions()).toEqual(['"v2"', '"v4"']);
  expect(server.loads()).toHaveLength(loadsBefore + loads);
});

describe('an id in quotes', () => {
  async function editAfterPush(server, vm, id, isOn) {
    server.change({ channel: isOn ? 'push' : 'email' });
    server.push(id);
    await shows(vm, { b: isOn });
    vm.userIntent$.next({ a: isOn });
    await vm.save();
  }

  it.each([400, 409, 412, 422])('is tried only once if it gets a %i', async (status) => {
    const server = await versioned({ refuses: (tag) => tag.includes('seq') && status });
    const vm = await client(server.url);
    await editAfterPush(server, vm, '"seq2"', true);
    expect([server.held.value, vm.state.error]).toEqual([{ channel: 'all' }, null]);
    await editAfterPush(server, vm, '"seq4"', false);
    expect(server.held.value).toEqual({ channel: 'none' });
    expect(server.conditions()).toEqual(['"seq2"', '"v2"', '"v4"']);
  });

  it('does not hide a true refusal, and counts as an ETag once it has matched one', async () => {
    const shown = (tag) => tag.replace(/"$/, '-gzip"');
    const server = await versioned({ refuses: () => 400, shown });
    const vm = await client(server.url);
    await editAfterPush(server, vm, '"v2"', true);
    expect(vm.state).toMatchObject({ values: { a: false }, error: { kind: 'rejected' } });
    await editAfterPush(server, vm, '"v3"', false);
    expect(server.conditions()).toEqual(['"v2"', '"v2"', '"v3"']);
  });
});

it('loads for the new ETag when the reply to a save had none', async () => {
  const server = await versioned({ tagsSaves: false });
  const vm = await client(server.url);
  await edit(vm, { a: true });
  await edit(vm, { b: true });
  expect(server.conditions()).toEqual(['"v1"', '"v2"']);
});

it('does not PUT defaults over a document that it has not loaded yet', async () => {
  const server = await versioned();
  server.change({ a: false, b: true });
  await edit(viewModel({ remote: httpRemote(server.url, { method: 'PUT' }) }), { a: true });
  expect(server.saves()).toHaveLength(1);
  expect(server.held.value).toEqual({ a: true, b: true });
});

it("does not trust a patch's id after a missed event", async () => {
  const server = await versioned();
  const vm = viewModel({
    remote: httpRemote(server.url, { method: 'PUT', events: `${server.url}/events` }),
  });
  await connected(vm);
  server.change({ b: true });
  server.push('"v2"', '{"b":tr');
  server.change({ b: true, c: 1 });
  server.push('"v3"', '{"c":1}');
  await shows(vm, { c: 1 });
  await edit(vm, { a: true });
  expect(server.held.value).toMatchObject({ a: true, b: true, c: 1 });
});

it.each([
  ['ETags', (n) => `"v${n}"`],
  ['numbers', (n) => n],
])('does not take the ETag of a load that lost to a push, with %s for ids', async (_, id) => {
  const server = await versioned();
  let hold;
  const gated = async (url, init) => {
    const gate = init.method === 'GET' && hold;
    await gate?.promise;
    return fetch(url, init);
  };
  const remote = httpRemote(server.url, { events: `${server.url}/events`, fetch: gated });
  const vm = viewModel({ remote, codec: channelCodec });
  await connected(vm);

  const gate = {};
  gate.promise = new Promise((resolve) => (gate.open = resolve));
  hold = gate;
  vm.refresh();
  server.change({ channel: 'email' });
  server.push(id(2));
  await shows(vm, { a: true });
  server.change({ channel: 'all' });
  vm.events$.subscribe(({ tag }) => {
    if (tag === 'loaded' && hold) {
      hold = undefined;
      vm.userIntent$.next({ a: false });
    }
  });
  gate.open();
  await eventually(() => expect(server.held.version).toBe(4));
  expect(server.held.value).toEqual({ channel: 'push' });
});

it('does not take the ETag of a push that came while the edit was being stored', async () => {
  const server = await versioned();
  let written = Promise.resolve();
  let finish;
  const store = { getItem: async () => null, setItem: () => written, removeItem: async () => {} };
  const vm = await client(server.url, { storage: persist('doc', { store }) });

  written = new Promise((resolve) => (finish = resolve));
  vm.userIntent$.next({ a: true });
  server.change({ channel: 'push' });
  server.push('"v2"');
  await shows(vm, { b: true });
  finish();
  await settled(vm);
  expect(server.held.value).toEqual({ channel: 'all' });
});

it('does not overwrite a pushed value that the codec could not read', async () => {
  const server = await versioned();
  const decode = (wire) => {
    if (wire.channel === 'sms') throw new Error('unknown channel');
    return channelCodec.decode(wire);
  };
  const vm = await client(server.url, { codec: { ...channelCodec, decode } });
  server.change({ channel: 'sms' });
  server.push('"v2"');
  await eventually(() => expect(vm.state.error?.kind).toBe('invalid'));
  vm.userIntent$.next({ a: true });
  await eventually(() => expect(vm.state.loading || vm.state.status === 'saving').toBe(false));
  expect(server.held.value).toEqual({ channel: 'sms' });
  expect(vm.state.unsaved).toEqual(['a']);
});

it('costs the example server one write for each flip, from either client', async () => {
  const { url, writes } = await exampleServer();
  const one = await client(`${url}/api/notifications`);
  const two = await client(`${url}/api/notifications`);
  for (const [from, to, patch] of [
    [one, two, { a: true }],
    [two, one, { b: true }],
    [two, one, { a: false }],
    [one, two, { b: false }],
  ]) {
    await edit(from, patch);
    await shows(to, patch);
  }
  expect(writes).toEqual(['PUT 200', 'PUT 200', 'PUT 200', 'PUT 200']);
});

describe('a PUT with no codec and no ETag', () => {
  async function putClient(held) {
    const server = await mockServer(({ method, body, response }) => {
      if (method === 'PUT') held.document = JSON.parse(body);
      sendJson(response, held.document);
    });
    const remote = httpRemote(server.url, { method: 'PUT' });
    const vm = viewModel({ initial: { a: false, b: false }, remote });
    await eventually(() => expect(vm.state.loading).toBe(false));
    return vm;
  }

  it("waits for the next account's document after clear()", async () => {
    const held = { document: { a: false, b: false } };
    const vm = await putClient(held);
    vm.clear();
    held.document = { a: false, b: true };
    vm.userIntent$.next({ a: true });
    expect(await vm.save()).toBe(true);
    expect(held.document).toEqual({ a: true, b: true });
  });

  it('does not overwrite a document that it could not read', async () => {
    const held = { document: { a: false, b: 'perhaps' } };
    const vm = await putClient(held);
    vm.userIntent$.next({ a: true });
    expect(await vm.save()).toBe(false);
    expect(vm.state).toMatchObject({ unsaved: ['a'], error: { kind: 'invalid' } });
    expect(held.document).toEqual({ a: false, b: 'perhaps' });
  });
});

describe('a load answered with 404', () => {
  /** A client whose next `misses.count` loads a proxy answers with 404. */
  function behindProxy(server, misses) {
    const proxied = (url, init) =>
      init.method === 'GET' && misses.count-- > 0
        ? new Response('', { status: 404 })
        : fetch(url, init);
    return viewModel({ remote: httpRemote(server.url, { fetch: proxied }), codec: channelCodec });
  }

  it('leaves the next PUT conditional', async () => {
    const server = await versioned();
    const misses = { count: 0 };
    const vm = behindProxy(server, misses);
    await settled(vm);
    misses.count = 1;
    vm.refresh();
    await settled(vm);
    server.change({ channel: 'push' });
    await edit(vm, { a: true });
    expect([server.conditions(), server.held.value]).toEqual([
      ['"v1"', '"v2"'],
      { channel: 'all' },
    ]);
  });

  it('lets the first PUT create the document, but not replace one', async () => {
    const server = await versioned();
    server.change({ channel: 'push' });
    await edit(behindProxy(server, { count: 1 }), { a: true });
    expect(server.held.value).toEqual({ channel: 'all' });
  });

  it.each([412, 409])(
    'is believed once the old ETag has got a %i, so that a deleted document is made again',
    async (status) => {
      const server = await mockServer(({ method, headers, response }) => {
        if (server.requests.length === 1) sendJson(response, { channel: 'none' }, { etag: '"v1"' });
        else response.writeHead(method === 'GET' ? 404 : headers['if-match'] ? status : 201).end();
      });
      const vm = behindProxy(server, { count: 0 });
      await edit(vm, { a: true });
      await edit(vm, { b: true });
      expect(
        server.saves().map(({ headers }) => [headers['if-match'], headers['if-none-match']]),
      ).toEqual([
        ['"v1"', undefined],
        [undefined, '*'],
        [undefined, undefined],
      ]);
    },
  );
});

describe('an ETag that ends like a compressed one', () => {
  it.each(['gzip', 'br'])('goes back without the -%s that a proxy added', async (suffix) => {
    const server = await versioned({ shown: (tag) => tag.replace(/"$/, `-${suffix}"`) });
    const vm = await client(server.url);
    await edit(vm, { a: true });
    await edit(vm, { b: true });
    expect(server.conditions()).toEqual(['"v1"', '"v2"']);
  });

  it('goes back whole once the server has shown that the ending is its own', async () => {
    const server = await versioned({ etag: (n) => `"v${n}-pt-br"` });
    const vm = await client(server.url);
    await edit(vm, { a: true });
    await edit(vm, { b: true });
    expect(server.conditions()).toEqual(['"v1-pt"', '"v1-pt-br"', '"v2-pt-br"']);
  });
});

it("does not count on If-Match when the save is the app's own", async () => {
  const server = await versioned();
  server.change({ size: { x: 1, y: 1 } });
  const save = async ({ value }) => void server.change(value);
  const vm = viewModel({
    initial: { size: { x: 0, y: 0 } },
    shape: deep(),
    remote: { ...httpRemote(server.url, { method: 'PUT' }), save },
  });
  await settled(vm);
  server.change({ size: { x: 1, y: 2 } });
  vm.field('size.x').set(5);
  await vm.save();
  expect(server.held.value).toEqual({ size: { x: 5, y: 2 } });
});
