import { mkdirSync, readFileSync, readdirSync, rmdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { once } from 'node:events';
import { join } from 'node:path';
import { createApp } from '../../examples/server/app';
import { exampleServer, nested, tempDir } from '../http/support';

const DEFAULTS = { displayName: '', volume: 50, autoplay: false, revision: 0 };
const MOST_BYTES = 5 * 1024 * 1024;

async function setUp(dataDir = tempDir(), name = 'settings') {
  const url = `${(await exampleServer(dataDir)).url}/api/${name}`;
  const send = (method, body, headers = {}) =>
    fetch(url, {
      method,
      headers,
      body: body.constructor === Object ? JSON.stringify(body) : body,
    });
  const read = async () => (await fetch(url)).json();
  return { url, dataDir, send, read };
}

it('starts from the defaults', async () => {
  expect(await (await setUp()).read()).toEqual(DEFAULTS);
  expect(await (await setUp(tempDir(), 'notifications')).read()).toEqual({
    channel: 'none',
    revision: 0,
  });
});

it('merges a PATCH, replaces on PUT, keeps unknown fields and counts revisions itself', async () => {
  const { send } = await setUp();
  await send('PATCH', { volume: 7, email: true, revision: 99 });
  const patched = await send('PATCH', { autoplay: true });
  expect(await patched.json()).toEqual({
    ...DEFAULTS,
    volume: 7,
    email: true,
    autoplay: true,
    revision: 2,
  });
  const replaced = await send('PUT', { displayName: 'Zoë', revision: 'x' });
  expect(await replaced.json()).toEqual({ ...DEFAULTS, displayName: 'Zoë', revision: 3 });
});

it('keeps __proto__ as data', async () => {
  const { send } = await setUp();
  expect(await (await send('PATCH', '{"__proto__":{"volume":-1}}')).text()).toContain(
    '"__proto__":{"volume":-1}',
  );
  expect({}.volume).toBeUndefined();
});

it.each([
  ['settings', { volume: 101, autoplay: true }, ['volume']],
  [
    'settings',
    { volume: 1.5, autoplay: 'yes', displayName: 'x'.repeat(41) },
    ['displayName', 'volume', 'autoplay'],
  ],
  ['settings', { displayName: null }, ['displayName']],
  ['notifications', { channel: 'fax' }, ['channel']],
])('refuses %s %j with a 422 that names the fields', async (name, body, fields) => {
  const { send, read } = await setUp(tempDir(), name);
  const response = await send('PATCH', body);
  expect([response.status, response.headers.get('content-type')]).toEqual([
    422,
    'application/problem+json',
  ]);
  expect(Object.keys((await response.json()).errors)).toEqual(fields);
  expect((await read()).revision).toBe(0);
});

it.each([
  ['', 'not JSON'],
  ['{"volume":', 'not JSON'],
  ['[]', 'must be a JSON object'],
  ['null', 'must be a JSON object'],
  [Buffer.from('{"displayName":"ë"}', 'latin1'), 'not UTF-8'],
])('refuses the body %p with a 400', async (body, detail) => {
  const response = await (await setUp()).send('PUT', body);
  expect(await response.json()).toEqual({ status: 400, detail: expect.stringContaining(detail) });
});

it.each(
  [
    [413, { 'content-length': MOST_BYTES + 1 }, '{'],
    [413, {}, `{"a":"${'x'.repeat(MOST_BYTES)}`],
    [400, {}, '{"a":'.repeat(65)],
  ].map(([status, headers, start]) => ({ status, headers, start })),
)('answers $status before a body past the limits has ended', async ({ status, headers, start }) => {
  const sending = request((await setUp()).url, { method: 'PATCH', headers });
  sending.on('error', () => undefined).write(start);
  const [response] = await once(sending, 'response');
  sending.destroy();
  expect(response.statusCode).toBe(status);
});

it('accepts a body at the limits, but lets no document grow past them', async () => {
  const { send } = await setUp();
  expect((await send('PATCH', `\uFEFF{"deep":${nested(63)}}`)).status).toBe(200);
  expect((await send('PATCH', { one: 'x'.repeat(3_000_000) })).status).toBe(200);
  expect((await send('PATCH', { two: 'x'.repeat(3_000_000) })).status).toBe(413);
});

it('lets one of several writers with the same If-Match through, and no weak tag', async () => {
  const { url, send } = await setUp();
  const etag = (await fetch(url)).headers.get('etag');
  expect((await send('PUT', {}, { 'if-match': `W/${etag}` })).status).toBe(412);
  const replies = await Promise.all(
    [1, 2, 3].map((volume) => send('PUT', { volume }, { 'if-match': etag })),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
});

it('pushes each version with its ETag for an id', async () => {
  const { url, send } = await setUp();
  const events = (await fetch(`${url}/events`)).body
    .pipeThrough(new TextDecoderStream())
    .getReader();
  expect((await events.read()).value).toBe(': heartbeat\n\n');
  const saved = await send('PATCH', { displayName: 'a\n\nb' });
  expect((await events.read()).value).toBe(
    `id: ${saved.headers.get('etag')}\ndata: ${await saved.text()}\n\n`,
  );
  await events.cancel();
});

it('has the same document and ETag after a restart', async () => {
  const { dataDir, send } = await setUp();
  const saved = await send('PATCH', { volume: 7 });
  const loaded = await fetch((await setUp(dataDir)).url);
  expect([await loaded.text(), loaded.headers.get('etag')]).toEqual([
    await saved.text(),
    saved.headers.get('etag'),
  ]);
  expect(readdirSync(dataDir)).toEqual(['settings.json']);
});

it('confirms nothing that it could not write, and recovers', async () => {
  const { dataDir, send, read } = await setUp();
  const logged = jest.spyOn(console, 'error').mockImplementation(() => undefined);
  const obstacle = join(dataDir, 'settings.json.tmp');
  mkdirSync(obstacle);
  expect((await send('PATCH', { volume: 7 })).status).toBe(500);
  logged.mockRestore();
  expect(await read()).toEqual(DEFAULTS);
  rmdirSync(obstacle);
  expect((await send('PATCH', { volume: 7 })).status).toBe(200);
});

it('will not start on a damaged file, and leaves it as it is', () => {
  const dataDir = tempDir();
  const file = join(dataDir, 'settings.json');
  writeFileSync(file, '{"volume":');
  expect(() => createApp({ dataDir })).toThrow(`Cannot read ${file}`);
  expect(readFileSync(file, 'utf8')).toBe('{"volume":');
});

describe('nested preferences', () => {
  const MERGE = { 'content-type': 'application/merge-patch+json' };
  const OPERATIONS = { 'content-type': 'application/json-patch+json' };
  const preferences = () => setUp(tempDir(), 'preferences');

  it('have each top-level key replaced by a plain PATCH', async () => {
    const { send, read } = await preferences();
    await send('PATCH', { profile: { name: 'Ada' } });
    expect((await read()).profile).toEqual({ name: 'Ada' });
  });

  it('take a merge patch, in which null removes and any key is data', async () => {
    const { send, read } = await preferences();
    await send('PATCH', { shortcuts: { save: 's', quit: 'q' } }, MERGE);
    await send(
      'PATCH',
      '{"profile":{"name":"Ada"},"shortcuts":{"quit":null,"__proto__":"p"}}',
      MERGE,
    );
    const { profile, shortcuts } = await read();
    expect(profile).toEqual({ name: 'Ada', bio: '' });
    expect(JSON.stringify(shortcuts)).toBe('{"save":"s","__proto__":"p"}');
  });

  it('take a JSON Patch', async () => {
    const { send, read } = await preferences();
    const patch = [{ op: 'add', path: '/shortcuts/a~1b', value: 'x' }];
    await send('PATCH', JSON.stringify(patch), OPERATIONS);
    expect((await read()).shortcuts).toEqual({ 'a/b': 'x' });
  });

  it.each([
    [409, { op: 'add', path: '/missing/a', value: 1 }],
    [409, { op: 'remove', path: '/shortcuts/missing' }],
    [409, { op: 'test', path: '/muted', value: ['bob'] }],
    [400, { op: 'add', path: 'muted', value: [] }],
    [400, { op: 'copy', from: '/notify', path: '/notify/again' }],
    [400, { op: 'add', path: '/__proto__/a', value: 1 }],
    [400, { op: 'replace', path: '', value: 7 }],
    [400, { op: 'add', path: '/notify/email/deep', value: JSON.parse(nested(62)) }],
    [400, null],
  ])(
    'answer %i to a JSON Patch that cannot be applied, and take none of it: %#',
    async (status, step) => {
      const { send, read } = await preferences();
      const before = await read();
      const patch = [{ op: 'add', path: '/profile/name', value: 'Ada' }, step];
      expect((await send('PATCH', JSON.stringify(patch), OPERATIONS)).status).toBe(status);
      expect(await read()).toEqual(before);
    },
  );

  it('are refused by the path of the leaf at fault', async () => {
    const { send } = await preferences();
    const response = await send('PATCH', { profile: { name: 'x'.repeat(41), bio: 'Hi' } }, MERGE);
    expect((await response.json()).errors).toEqual({
      'profile.name': ['must be text of at most 40 characters'],
    });
  });
});
