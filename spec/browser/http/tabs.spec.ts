import { connected, expect, setVisibility, shows, test, valuesOf } from './support';

test.describe.configure({ timeout: 120_000 });

async function openTen(openTab, optionsOf = () => ({})) {
  const tabs = [];
  for (let i = 0; i < 10; i++) tabs.push(await openTab(optionsOf(i)));
  return tabs;
}

const as = (account) => ({ remote: { headers: { authorization: account } } });

test('ten visible tabs share one stream, and an edit is one write', async ({ openTab, site }) => {
  const tabs = await openTen(openTab);
  await connected(tabs[9]);
  await expect.poll(() => site.streams.size).toBe(1);

  await tabs[3].evaluate(() => vm.userIntent$.next({ a: true }));
  for (const tab of tabs) {
    await shows(tab, { a: true });
    await tab.waitForFunction(() => tags.includes('sync'));
  }
  expect(site.count('PATCH')).toBe(1);
});

test('another tab takes the stream over when its reader closes', async ({ openTab, site }) => {
  const first = await openTab();
  await connected(first);
  const reader = await openTab();
  await connected(reader);
  site.push({ a: true });
  await shows(first, { a: true });

  site.documents.guest.unpushed = true;
  await reader.close();
  await shows(first, { unpushed: true });
  await expect
    .poll(() => site.requests.findLast(({ path }) => path === '/events').headers['last-event-id'])
    .toBe('1');
  site.push({ b: true });
  await shows(first, { b: true });
});

test('a tab that shows again reads the stream itself', async ({ openTab, site }) => {
  const first = await openTab();
  await setVisibility(first, 'hidden');
  await connected(await openTab());
  site.push({ a: true });
  await shows(first, { a: true });

  const streams = site.count('GET', '/events');
  await setVisibility(first, 'visible');
  await expect
    .poll(() => [site.count('GET', '/events'), site.streams.size])
    .toEqual([streams + 1, 1]);
});

for (const [how, optionsOf] of [
  ['headers', as],
  ["the app's own fetch", (token) => ({ token })],
]) {
  test(`ten accounts by ${how} hear only their own, on four streams`, async ({
    context,
    openTab,
    site,
  }) => {
    await context.clock.install();
    const tabs = await openTen(openTab, (i) => optionsOf(`user${i}`));
    await expect.poll(() => site.streams.size).toBe(4);

    tabs.forEach((_, i) => site.push({ [`secret${i}`]: true }, `user${i}`));
    await context.clock.fastForward(5000);
    for (const [i, tab] of tabs.entries()) await shows(tab, { [`secret${i}`]: true });
    for (const [i, tab] of tabs.entries()) {
      expect(await valuesOf(tab)).toEqual({ a: false, b: false, [`secret${i}`]: true });
    }
    expect(
      await tabs[0].evaluate(async () => JSON.stringify(await navigator.locks.query())),
    ).not.toContain('user');

    const [reading] = site.streams.values();
    await tabs[Number(reading.slice(4))].close();
    await expect
      .poll(() => [site.streams.size, [...site.streams.values()].includes(reading)])
      .toEqual([4, false]);
  });
}

test("a tab opened after a new sign-in does not hear the old cookie's stream", async ({
  context,
  openTab,
  site,
}) => {
  const signIn = (value) => context.addCookies([{ name: 'user', value, url: site.url }]);
  await signIn('old');
  await connected(await openTab());
  await signIn('new');
  const tab = await openTab();
  await connected(tab);

  site.push({ secret: true }, 'user=old');
  site.push({ a: true }, 'user=new');
  await shows(tab, { a: true });
  expect(await valuesOf(tab)).toEqual({ a: true, b: false });
});

test('without Web Locks, only the tab in use keeps a stream', async ({
  context,
  openTab,
  site,
}) => {
  await context.clock.install();
  await context.addInitScript(() => delete Navigator.prototype.locks);
  const tabs = [];
  for (let i = 0; i < 10; i++) {
    await tabs.at(-1)?.evaluate(() => dispatchEvent(new Event('blur')));
    tabs.push(await openTab());
  }
  await expect.poll(() => site.streams.size).toBe(1);
  site.push({ a: true });
  await context.clock.fastForward(5000);
  for (const tab of tabs) await shows(tab, { a: true });
});

test('dispose() frees the stream and its locks', async ({ openTab, site }) => {
  const tab = await openTab();
  await connected(tab);
  await tab.evaluate(() => vm.dispose());
  await expect
    .poll(() => tab.evaluate(() => navigator.locks.query()))
    .toEqual({ held: [], pending: [] });
  await expect.poll(() => site.streams.size).toBe(0);
});

test('a tab is live for as long as the tab that reads the stream is', async ({ openTab, site }) => {
  const first = await openTab();
  await connected(first);
  await connected(await openTab());
  await expect.poll(() => site.streams.size).toBe(1);
  await first.waitForFunction(() => vm.connection.live);

  // From now on a proxy holds back all that follows the headers.
  site.greeting.text = '';
  for (const stream of site.streams.keys()) stream.end();
  await first.waitForFunction(() => !vm.connection.live);
  await expect
    .poll(() => (site.push({ a: true }), first.evaluate(() => vm.connection.live)))
    .toBe(true);
});

test('another tab takes the stream over from a reader that is frozen', async ({
  openTab,
  site,
}) => {
  const first = await openTab();
  await connected(first);
  const reader = await openTab();
  await connected(reader);
  const waiting = (tab) => tab.evaluate(async () => (await navigator.locks.query()).pending.length);
  await expect.poll(() => waiting(first)).toBe(1);

  // Playwright keeps its pages from being frozen, so this plays the browser's part.
  await reader.evaluate(() => document.dispatchEvent(new Event('freeze')));
  await expect.poll(() => waiting(first)).toBe(0);
  site.push({ a: true });
  await shows(first, { a: true });
  expect(await valuesOf(reader)).toEqual({ a: false, b: false });

  await reader.evaluate(() => document.dispatchEvent(new Event('resume')));
  await shows(reader, { a: true });
});

test('another tab takes the stream over from a reader that stops without notice', async ({
  context,
  openTab,
  site,
}) => {
  await context.clock.install();
  const first = await openTab();
  await connected(first);
  const reader = await openTab();
  await connected(reader);
  await reader.evaluate(() => (BroadcastChannel.prototype.postMessage = () => undefined));
  site.push({ a: true });

  // The server's heartbeats keep the reader itself from giving up.
  await expect
    .poll(
      async () => {
        for (const stream of site.streams.keys()) stream.write(':\n\n');
        await context.clock.runFor(10_000);
        return valuesOf(first);
      },
      { intervals: [200] },
    )
    .toMatchObject({ a: true });
});
