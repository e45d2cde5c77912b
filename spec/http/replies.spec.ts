import { gzipSync } from 'node:zlib';
import { httpRemote } from 'intent-sync/http';
import { anUpload, eventually, mockServer, nested, sendJson, settled, viewModel } from './support';

const JSON_TYPE = 'application/json';
const SIGN_IN = '<!DOCTYPE html><html><title>Sign in</title><form></form></html>';
const MOST_BYTES = 5 * 1024 * 1024;

const replying = (status, type, body, headers = {}) =>
  mockServer(({ response }) =>
    response.writeHead(status, { ...(type && { 'content-type': type }), ...headers }).end(body),
  );
const load = ({ url }, options = {}) =>
  httpRemote(url, options).load({ signal: new AbortController().signal });
const save = ({ url }, options = {}) => httpRemote(url, options).save(anUpload());
const invalid = (text) => ({ kind: 'invalid', message: expect.stringContaining(text) });

describe.each([
  [204, undefined, ''],
  [200, undefined, ''],
  [200, JSON_TYPE, '\r\n'],
  [200, 'text/plain', 'OK'],
  [200, 'text/plain', '1'],
  [200, 'text/html; charset=utf-8', 'OK'],
  [200, JSON_TYPE, 'OK'],
  [200, JSON_TYPE, '"OK"'],
  [200, JSON_TYPE, 'null'],
  [200, JSON_TYPE, '{"ok":true}'],
  [201, 'application/xml', '<result>saved</result>'],
])('the receipt %i %s %j', (status, type, body) => {
  it('confirms a save, and reaches no codec', async () => {
    const server = await mockServer(({ method, response }) =>
      method === 'GET'
        ? response.writeHead(404).end()
        : response.writeHead(status, type && { 'content-type': type }).end(body),
    );
    const decode = jest.fn(() => ({ a: false }));
    for (const [options, codec] of [
      [{}, undefined],
      [{ select: (reply) => reply.data.settings }, undefined],
      [{}, { encode: ({ a }) => (a ? 'on' : 'off'), decode }],
      [{}, { encode: ({ a }) => (a ? 7 : 0), decode }],
    ]) {
      const vm = viewModel({ remote: httpRemote(server.url, options), codec });
      vm.userIntent$.next({ a: true });
      await settled(vm);
      expect(vm.state).toMatchObject({ values: { a: true }, unsaved: [], error: null });
    }
    expect(server.saves()).toHaveLength(4);
    expect(decode).not.toHaveBeenCalled();
  });
});

it.each([404, 204])('takes a load answered with %i for "nothing saved yet"', async (status) => {
  const server = await replying(status, 'text/html', status === 404 ? SIGN_IN : '');
  const vm = viewModel({ remote: httpRemote(server.url, { select: (reply) => reply.data.x }) });
  await settled(vm);
  expect(vm.state).toMatchObject({ values: { a: false, b: false }, error: null });
});

describe('a 200 that is not the server speaking', () => {
  it('leaves the edit unsaved, says what came back, and is retried', async () => {
    let isCaptive = true;
    const server = await mockServer(({ path, response }) => {
      if (path !== '/') response.writeHead(200, { 'content-type': 'text/html' }).end(SIGN_IN);
      else if (isCaptive) response.writeHead(303, { location: '/login?token=secret' }).end();
      else sendJson(response, { a: true });
    });
    const vm = viewModel({ remote: httpRemote(server.url) });
    vm.userIntent$.next({ a: true });
    await eventually(() => expect(vm.state.status).toBe('offline'));
    expect(vm.state.unsaved).toEqual(['a']);
    expect(vm.state.error).toMatchObject({
      kind: 'invalid',
      message: `The reply is an HTML page, not JSON (redirected to ${server.url}/login): Sign in`,
    });

    isCaptive = false;
    expect(await vm.save()).toBe(true);
  });

  it.each([
    ['TEXT/HTML', '<div id="app"></div>', 'an HTML page'],
    [undefined, SIGN_IN, 'an HTML page'],
    [JSON_TYPE, `\uFEFF\n${SIGN_IN}`, 'an HTML page'],
    ['text/html', 'Warning: <b>undefined index</b> {"a":true}', 'an HTML page'],
    [JSON_TYPE, '{"a":tr', 'not JSON: {"a":tr'],
    [JSON_TYPE, `{"name":"${'x'.repeat(99)}","volume":NaN}`, 'NaN'],
  ])('confirms and loads nothing: %s %j', async (type, body, text) => {
    const server = await replying(200, type, body);
    await expect(save(server)).rejects.toMatchObject(invalid(text));
    await expect(load(server)).rejects.toMatchObject(invalid(text));
  });

  it('is no receipt when a redirect led to its text', async () => {
    const server = await mockServer(({ path, response }) =>
      path === '/'
        ? response.writeHead(303, { location: '/login' }).end()
        : response.end('Sign in'),
    );
    await expect(save(server)).rejects.toMatchObject(invalid('/login): Sign in'));
  });
});

describe('a document', () => {
  const document = { a: true, name: 'Zoë "[" \\' };
  const json = JSON.stringify(document);
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  it.each([
    ['with a byte-order mark', JSON_TYPE, `\uFEFF${json}`],
    ['with blank lines around it', JSON_TYPE, `\r\n${json}\r\n\r\n`],
    ['of a +json type', 'application/vnd.api+json', json],
    ['with a type in capitals', 'Application/JSON; Charset="UTF-8"', json],
    ['with no type', undefined, json],
    ['labelled as HTML', 'text/html', json],
    ['in Latin-1', `${JSON_TYPE};charset=ISO-8859-1`, Buffer.from(json, 'latin1')],
    ['in UTF-8 labelled as Latin-1', `${JSON_TYPE};charset=ISO-8859-1`, json],
    ['with an unknown charset', `${JSON_TYPE};charset=utf8mb4`, json],
    ['in UTF-16 with a mark', JSON_TYPE, utf16(`\uFEFF${json}`)],
    ['in big-endian UTF-16', `${JSON_TYPE};charset=utf-16`, utf16(json).swap16()],
    ['in gzip', JSON_TYPE, gzipSync(json), { 'content-encoding': 'gzip' }],
  ])('%s reads like a clean one', async (...[, type, body, headers]) => {
    const server = await replying(200, type, body, headers);
    expect([await load(server), await save(server)]).toEqual([document, document]);
  });

  it('is refused, not garbled, when its encoding is unknown', async () => {
    const server = await replying(200, JSON_TYPE, Buffer.from(json, 'latin1'));
    await expect(load(server)).rejects.toMatchObject(invalid('not UTF-8'));
  });

  it('is taken out of its envelope by select', async () => {
    const server = await replying(200, JSON_TYPE, `{"data":${json}}`);
    const select = (reply) => reply.data;
    expect([await load(server, { select }), await save(server, { select })]).toEqual([
      document,
      document,
    ]);
    await expect(load(server, { select: (reply) => reply.result.value })).rejects.toMatchObject(
      invalid('The reply does not fit select()'),
    );
  });

  it('is read through a fetch that has no streams', async () => {
    const withoutStream = async (url, init) =>
      Object.defineProperty(await fetch(url, init), 'body', { value: undefined });
    expect(await load(await replying(200, JSON_TYPE, json), { fetch: withoutStream })).toEqual(
      document,
    );
  });
});

describe('the limits', () => {
  it.each([
    ['announced as over 5 MB', { 'content-length': MOST_BYTES + 1 }, '{', 'larger than 5 MB'],
    ['over 5 MB', {}, `"${'é'.repeat(MOST_BYTES / 2)}`, 'larger than 5 MB'],
    [
      'over 5 MB once unzipped',
      { 'content-encoding': 'gzip' },
      gzipSync(' '.repeat(2 * MOST_BYTES)),
      'larger than 5 MB',
    ],
    ['nested 65 deep', {}, '{"a":'.repeat(65), 'nested deeper than 64'],
  ])('refuse a body %s without waiting for its end', async (_, headers, start, text) => {
    const server = await mockServer(({ response }) =>
      response.writeHead(200, headers).write(start),
    );
    await expect(load(server)).rejects.toMatchObject(invalid(text));
    await eventually(() => expect(server.requests[0].response.closed).toBe(true));
  });

  it.each([
    ['of exactly 5 MB', `"${'x'.repeat(MOST_BYTES - 2)}"`],
    ['nested 64 deep', nested(64)],
    ['with brackets in a string', JSON.stringify([`"\\"${'['.repeat(99)}`])],
  ])('let a body %s through', async (_, body) => {
    expect(JSON.stringify(await load(await replying(200, JSON_TYPE, body))) === body).toBe(true);
  });
});

describe('a refusal', () => {
  it.each([
    [
      'problem+json',
      { title: 'Bad', detail: 'Not so', errors: [{ pointer: '#/a', detail: 'no' }] },
      'Not so; a: no',
    ],
    [
      'invalid-params',
      { title: 'Bad', 'invalid-params': [{ name: 'a', reason: 'no' }] },
      'Bad; a: no',
    ],
    ['an errors object', { message: 'Bad', errors: { a: ['no'] } }, 'Bad; a: no'],
    ['a nested error', { error: { message: 'Bad', errors: { a: 'no' } } }, 'Bad; a: no'],
    ['ASP.NET', { title: 'Bad', errors: { A: ['no'] } }, 'Bad; A: no'],
    ['JSON:API', { errors: [{ source: { pointer: '/data/attributes/a' }, title: 'no' }] }, 'a: no'],
    ['FastAPI', { detail: [{ loc: ['body', 'a'], msg: 'no' }] }, 'a: no'],
    ['Zod', { issues: [{ path: ['a', 0], message: 'no' }] }, 'a: no'],
    ['Symfony', { violations: [{ propertyPath: 'a', title: 'no' }] }, 'a: no'],
    ['Django REST framework', { a: ['no'] }, 'a: no'],
  ])('in the form of %s gives its message and fields', async (_, body, message) => {
    const server = await replying(422, 'application/problem+json', `\uFEFF${JSON.stringify(body)}`);
    await expect(save(server)).rejects.toMatchObject({
      status: 422,
      fields: ['a'],
      message: expect.stringContaining(message),
      body,
    });
  });

  it('names its fields although its encoding is unknown', async () => {
    const server = await replying(422, JSON_TYPE, Buffer.from('{"a":["Zu groß"]}', 'latin1'));
    await expect(save(server)).rejects.toMatchObject({ fields: ['a'] });
  });

  it.each([
    [400, 'text/plain', 'Too\nloud', 'Too loud'],
    [400, JSON_TYPE, '{"errors":["Too loud"]}', 'The request failed (status 400); Too loud'],
    [502, 'text/html', SIGN_IN, 'The request failed (status 502)'],
    [422, JSON_TYPE, nested(65), 'The request failed (status 422)'],
  ])('of %i %s keeps its status and blames no field', async (status, type, body, message) => {
    await expect(save(await replying(status, type, body))).rejects.toMatchObject({
      status,
      message,
      fields: [],
    });
  });

  it.each([
    ['120', 120_000],
    ['Wed, 01 Jan 2020 00:00:30 GMT', 30_000],
    ['Tue, 31 Dec 2019 00:00:00 GMT', 0],
    ['soon', 0],
  ])("reads Retry-After: %s by the server's clock", async (value, retryAfterMs) => {
    const headers = { 'retry-after': value, date: 'Wed, 01 Jan 2020 00:00:00 GMT' };
    await expect(save(await replying(503, undefined, '', headers))).rejects.toMatchObject({
      retryAfterMs,
    });
  });
});
