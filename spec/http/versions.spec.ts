import { deep } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';
import { memoryStore } from 'intent-sync/testing';
import { WIRINGS, connect, json, save } from './model-server';
import { connected, eventually, settled, viewModel } from './support';

const initial = { size: { x: 0, y: 0 } };
const nested = () => ({ initial, shape: deep() });
const size = (x, y) => ({ size: { x, y } });

/** A server with versions and a stream. `pause()` holds the loads that leave from then on. */
function versioned(document, { checks = true, tag = (n) => `"v${n}"` } = {}) {
  const streams = [];
  const send = (stream, text) => stream.enqueue(new TextEncoder().encode(text));
  let gate;
  const server = {
    document,
    version: 1,
    requests: [],
    change: (next) => Object.assign(server, { document: next, version: server.version + 1 }),
    push: (id = tag(server.version), data = server.document) =>
      streams.forEach((to) => send(to, `id: ${id}\ndata: ${JSON.stringify(data)}\n\n`)),
    isHeard: () => streams.length > 0,
    pause() {
      let resume;
      gate = new Promise((resolve) => (resume = resolve));
      return resume;
    },
    async fetch(url, { method, headers, body }) {
      if (url.endsWith('/events')) {
        const stream = new ReadableStream({ start: (to) => (streams.push(to), send(to, ':\n\n')) });
        return new Response(stream, { headers: { 'content-type': 'text/event-stream' } });
      }
      const condition = headers['if-match'] ?? headers['if-none-match'];
      server.requests.push([method, condition].join(' ').trim());
      if (method === 'GET') await gate;
      else {
        const isOld =
          condition === '*' ? server.document : condition && condition !== tag(server.version);
        if (checks && isOld) return json('', 412);
        server.change({ ...(method === 'PATCH' && server.document), ...JSON.parse(body) });
      }
      if (!server.document) return json('', 404);
      return json(server.document, 200, { etag: tag(server.version) });
    },
  };
  return server;
}

const remoteOf = ({ fetch }, options = {}) =>
  httpRemote('http://localhost/settings', { fetch, method: 'PUT', ...options });
const events = 'http://localhost/events';

describe.each(Object.entries(WIRINGS))('httpRemote, %s,', (_, wire) => {
  it.each(['PUT', 'PATCH'])(
    'sends no pushed value under the tag of a later load, by %s',
    async (method) => {
      const server = versioned(size(1, 1));
      const resume = server.pause();
      const vm = viewModel({ ...nested(), remote: wire(remoteOf(server, { method, events })) });
      vm.field('size.x').set(5);
      await eventually(() => expect(server.isHeard()).toBe(true));
      server.change(size(1, 2)).push();
      await eventually(() => expect(vm.field('size.y').value).toBe(2));
      server.change(size(1, 3));
      resume();
      await vm.save();
      expect(server.document).toEqual(size(5, 3));
    },
  );

  it('loads before a PUT to a server that never checks its ETags', async () => {
    const server = versioned(size(1, 1), { checks: false });
    const vm = await connect(server, nested(), { method: 'PUT' }, wire);
    server.change(size(1, 2));
    await save(vm, size(5, 1));
    expect(server.document).toEqual(size(5, 2));
  });

  it('sends back an ETag with a space in it', async () => {
    const server = versioned({ a: false }, { tag: (n) => `"/config/ ${n}"` });
    await save(await connect(server, {}, { method: 'PUT' }, wire), { a: true });
    expect(server.requests).toEqual(['GET', 'PUT "/config/ 1"']);
  });

  it('keeps the first save of another device when it patches a group after a 404', async () => {
    const server = versioned(undefined);
    const fetch = (url, init) => {
      if (init.method === 'PATCH' && !server.document) server.change(size(0, 2));
      return server.fetch(url, init);
    };
    const vm = await connect({ fetch }, nested(), {}, wire);
    expect(await save(vm, size(5, 0))).toBe(true);
    expect(server.document).toEqual(size(5, 2));
  });
});

it("sends no other tab's value under the tag of a later load", async () => {
  const server = versioned(size(1, 1));
  const store = memoryStore();
  const tab = (fetch) =>
    viewModel({ ...nested(), remote: remoteOf({ fetch }), storage: persist('size', { store }) });
  const other = tab(server.fetch);
  await settled(other);

  let resume;
  const gate = new Promise((resolve) => (resume = resolve));
  const vm = tab((url, init) => gate.then(() => server.fetch(url, init)));
  await save(other, size(1, 2));
  vm.field('size.x').set(5);
  await eventually(() => expect(vm.field('size.y').value).toBe(2));
  other.dispose();
  server.change(size(1, 3));
  resume();
  await vm.save();
  expect(server.document).toEqual(size(5, 3));
});

it('sends no loaded value under the tag of a patch that is older than the load', async () => {
  const server = versioned({ a: 0, b: 0, c: 0 });
  const vm = viewModel({ initial: server.document, remote: remoteOf(server, { events }) });
  await connected(vm);
  await settled(vm);
  server.change({ a: 1, b: 0, c: 0 }).change({ a: 2, b: 2, c: 0 });
  vm.refresh();
  await eventually(() => expect(vm.state.values.b).toBe(2));
  server.push('"v2"', { a: 1 });
  await eventually(() => expect(vm.state.values.a).toBe(1));
  await save(vm, { c: 3 });
  expect(server.requests.slice(-3)).toEqual(['GET', 'GET', 'PUT "v3"']);
  expect(server.requests).not.toContain('PUT "v2"');
});

it('spares the load before a PUT once the server has refused an old ETag', async () => {
  const server = versioned(size(1, 1));
  const fetch = (url, init) => {
    if (init.method === 'PUT' && server.version === 1) server.change(size(1, 2));
    return server.fetch(url, init);
  };
  const vm = await connect({ fetch }, nested(), { method: 'PUT' });
  await save(vm, size(5, 1));
  await save(vm, size(6, 2));
  expect(server.requests).toEqual(['GET', 'GET', 'PUT "v1"', 'GET', 'PUT "v2"', 'PUT "v3"']);
});

it('saves while another device types, although event ids are no ETags', async () => {
  const server = versioned({ a: false, n: 0 });
  let keys = 0;
  const type = () => server.change({ ...server.document, n: server.document.n + 1 }).push(keys--);
  // Each key is heard while a load is under way, and so casts doubt on that load.
  const fetch = async (url, init) => {
    if (init.method === 'GET' && keys) {
      type();
      await eventually(() => expect(vm.state.values.n).toBe(server.document.n));
      if (keys) type();
    }
    return server.fetch(url, init);
  };
  const vm = viewModel({ initial: { a: false, n: 0 }, remote: remoteOf({ fetch }, { events }) });
  await connected(vm);
  keys = 16;
  type();
  await eventually(() => expect(vm.state.values.n).toBe(1));
  expect(await save(vm, { a: true })).toBe(true);
  expect(server.document).toEqual({ a: true, n: 16 - keys });
});

describe('a number that is too long for a double', () => {
  async function put(text) {
    const bodies = [];
    const fetch = async (_, { body }) => (body && bodies.push(body), json(body ?? text));
    const vm = await connect({ fetch }, { initial: { a: false } }, { method: 'PUT' });
    await save(vm, { a: true });
    return { bodies, error: vm.state.error };
  }

  it.each([
    '1234567890123456789',
    '[-1234567890123456789,"1234567890123456800"]',
    '{"sum":0.123456789012345678901}',
    '123456789012345678901234567890',
  ])('goes back as it came: %s', async (id) => {
    expect((await put(`{"a":false,"id":${id}}`)).bodies).toEqual([`{"a":true,"id":${id}}`]);
  });

  it('stops the save, with the cause, if it cannot be told from another', async () => {
    expect(await put('{"a":false,"ids":[1234567890123456788,1234567890123456789]}')).toMatchObject({
      bodies: [],
      error: { kind: 'invalid', message: expect.stringContaining('would round') },
    });
  });
});

it("does not send one document's ETag to another", async () => {
  const [one, two] = [versioned({ a: false }), versioned({ b: false }, { tag: (n) => `"w${n}"` })];
  const remotes = [remoteOf(one), remoteOf(two)];
  const all = async (call) => Object.assign({}, ...(await Promise.all(remotes.map(call))));
  const remote = {
    load: (context) => all((http) => http.load(context)),
    save: (upload) => all((http) => http.save(upload)),
  };
  const vm = viewModel({ remote });
  await settled(vm);
  await save(vm, { a: true });
  expect([one.requests, two.requests]).toEqual([
    ['GET', 'PUT "v1"'],
    ['GET', 'PUT "w1"'],
  ]);
});
