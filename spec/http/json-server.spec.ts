import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import jsonServer from 'json-server';
import { httpRemote } from 'intent-sync/http';
import { channelCodec, eventually, listen, settled, tempDir, viewModel } from './support';

async function startJsonServer(data) {
  const file = join(tempDir(), 'db.json');
  writeFileSync(file, JSON.stringify(data));
  const app = jsonServer
    .create()
    .use(jsonServer.defaults({ logger: false }), jsonServer.router(file));
  const writes = [];
  const url = await listen((request, response) => {
    if (request.method !== 'GET') writes.push([request.method, request.headers['if-match']]);
    app(request, response);
  });
  const holds = (expected) =>
    eventually(() => expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(expected));
  return { url, writes, holds };
}

it('syncs two clients through json-server, with one write for each edit', async () => {
  const { url, writes, holds } = await startJsonServer({
    settings: { a: false, b: false, theme: 'dark' },
  });
  const [one, two] = [1, 2].map(() =>
    viewModel({ remote: httpRemote(`${url}/settings`, { pollMs: 50 }) }),
  );
  one.userIntent$.next({ a: true });
  two.userIntent$.next({ b: true });

  const settings = { a: true, b: true, theme: 'dark' };
  await eventually(() =>
    expect([one.state.values, two.state.values]).toEqual([settings, settings]),
  );
  await holds({ settings });
  expect(writes).toEqual([
    ['PATCH', undefined],
    ['PATCH', undefined],
  ]);
});

it("PUTs a codec's value without json-server's weak ETag", async () => {
  const { url, writes, holds } = await startJsonServer({ notifications: { channel: 'push' } });
  const vm = viewModel({ remote: httpRemote(`${url}/notifications`), codec: channelCodec });
  vm.userIntent$.next({ a: true });
  await settled(vm);
  await holds({ notifications: { channel: 'all' } });
  expect(writes).toEqual([['PUT', undefined]]);
});
