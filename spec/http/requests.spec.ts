import { httpRemote } from 'intent-sync/http';
import {
  anUpload,
  channelCodec,
  eventually,
  mockServer,
  sendJson,
  settled,
  viewModel,
} from './support';

const emptyServer = () => mockServer(({ response }) => response.writeHead(204).end());

async function firstSave(options, viewModelOptions = {}) {
  const server = await emptyServer();
  const vm = viewModel({ remote: httpRemote(server.url, options), ...viewModelOptions });
  vm.userIntent$.next({ a: true });
  await settled(vm);
  expect(server.saves()).toHaveLength(1);
  return server.saves()[0];
}

describe('a save', () => {
  const codec = channelCodec;
  it.each([
    ['PATCH', '{"a":true}', {}, {}],
    ['PUT', '{"channel":"email"}', {}, { codec }],
    ['PUT', '{"a":true,"b":false}', { method: 'PUT' }, {}],
    ['POST', '{"a":true}', { method: 'POST' }, {}],
    ['POST', '{"channel":"email"}', { method: 'POST' }, { codec }],
    ['PATCH', '{"channel":"email"}', { method: 'patch' }, { codec }],
    ['PUT', '"on"', {}, { codec: { encode: ({ a }) => (a ? 'on' : 'off'), decode: () => ({}) } }],
    ['PATCH', '{"data":{"a":true}}', { body: ({ changes }) => ({ data: changes }) }, {}],
    ['PATCH', '{"a":true}', { body: ({ changes }) => JSON.stringify(changes) }, {}],
    ['PUT', '"email"', { body: ({ value }) => value.channel }, { codec }],
  ])('is a %s of %s with %j', async (method, body, options, viewModelOptions) => {
    expect(await firstSave(options, viewModelOptions)).toMatchObject({
      method,
      body,
      headers: { 'content-type': 'application/json' },
    });
  });

  it('can be a form, or text of another type', async () => {
    const form = await firstSave({ body: ({ changes }) => new URLSearchParams(changes) });
    expect([form.body, form.headers['content-type']]).toEqual([
      'a=true',
      'application/x-www-form-urlencoded;charset=UTF-8',
    ]);
    const plain = await firstSave({ body: () => 'on', headers: { 'Content-Type': 'text/plain' } });
    expect([plain.body, plain.headers['content-type']]).toEqual(['on', 'text/plain']);
  });

  it('repeats its Idempotency-Key on a retry, with fresh headers', async () => {
    const server = await mockServer(({ response }) =>
      response.writeHead(server.saves().length === 1 ? 503 : 204).end(),
    );
    let token = 0;
    const headers = async (upload) => ({
      Authorization: `t${++token}`,
      'Idempotency-Key': upload?.id,
    });
    const vm = viewModel({
      remote: httpRemote(server.url, { headers }),
      retry: { delay: () => 0 },
    });
    await settled(vm);
    vm.userIntent$.next({ a: true });
    await settled(vm);

    const [load, first, second] = server.requests.map((request) => request.headers);
    expect(load).not.toHaveProperty('idempotency-key');
    expect(first['idempotency-key']).toMatch(/\w/);
    expect(second['idempotency-key']).toBe(first['idempotency-key']);
    expect([load, first, second].map((sent) => sent.authorization)).toEqual(['t1', 't2', 't3']);
  });

  it('is kept alive only while all saves in flight fit in 64 KiB', async () => {
    const server = await mockServer(() => undefined);
    const keptAlive = [];
    const remote = httpRemote(server.url, {
      fetch: (url, init) => (keptAlive.push(init.keepalive), fetch(url, init)),
    });
    async function saveTogether(...texts) {
      const saves = texts.map((text) => remote.save(anUpload({ text })));
      await eventually(() => expect(server.requests).toHaveLength(texts.length));
      for (const { response } of server.requests.splice(0)) response.end();
      await Promise.all(saves);
      return keptAlive.splice(0);
    }
    const half = 'x'.repeat(40_000);
    expect(await saveTogether(half, half, 'small')).toEqual([true, false, true]);
    expect(await saveTogether('é'.repeat(40_000), half)).toEqual([false, true]);
  });

  it('hangs up when it is aborted', async () => {
    const server = await mockServer(
      ({ method, response }) => method === 'GET' && sendJson(response, {}),
    );
    const controller = new AbortController();
    const saved = httpRemote(server.url).save({ ...anUpload(), signal: controller.signal });
    await eventually(() => expect(server.saves()).toHaveLength(1));
    controller.abort();
    await expect(saved).rejects.toMatchObject({ name: 'AbortError' });
    await eventually(() => expect(server.saves()[0].response.closed).toBe(true));
  });
});

describe('options', () => {
  it('hand credentials and headers to the given fetch, and bypass the cache', async () => {
    const { url } = await emptyServer();
    const spy = jest.fn(fetch);
    const headers = new Headers({ 'X-App': '1' });
    await settled(
      viewModel({
        remote: httpRemote(new URL(url), { fetch: spy, credentials: 'include', headers }),
      }),
    );
    expect(spy.mock.calls).toMatchObject([
      [`${url}/`, { credentials: 'include', cache: 'no-store', headers: { 'x-app': '1' } }],
    ]);
  });

  it.each([
    [undefined, {}, 'the first argument must be a URL'],
    ['/a', { events: true }, 'events must be a URL'],
    ['/a', { method: 'DELETE' }, 'method must be'],
    ['/a', { format: 'merge' }, 'format must be'],
    ['/a', { format: 'json-patch', method: 'PUT' }, 'format cannot go with PUT'],
    ['/a', { eventNames: 'update' }, 'eventNames must be'],
    ['/a', { pollMs: 0 }, 'pollMs must be'],
    ['/a', { pollMs: NaN }, 'pollMs must be'],
    ['/a', { select: 'data' }, 'select must be a function'],
  ])('are checked at once: %s, %j', (url, options, message) => {
    expect(() => httpRemote(url, options)).toThrow(message);
  });

  it.each([
    [
      { headers: { Authorization: 'se\ncret' } },
      /^The headers option holds a name or value that HTTP does not allow$/,
    ],
    [
      { body: ({ changes }) => changes.missing.name },
      /^Cannot build the request's body: TypeError/,
    ],
  ])('that fail later say why, and the edit stays', async (options, message) => {
    const vm = viewModel({ remote: httpRemote((await emptyServer()).url, options) });
    vm.userIntent$.next({ a: true });
    await eventually(() => expect(vm.state.status).toBe('offline'));
    expect(vm.state).toMatchObject({
      unsaved: ['a'],
      error: { kind: 'invalid', message: expect.stringMatching(message) },
    });
  });
});
