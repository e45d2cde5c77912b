import { httpRemote } from 'intent-sync/http';
import { startJsonServer } from './stock-servers';
import { channelCodec, eventually, settled, viewModel } from './support';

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
