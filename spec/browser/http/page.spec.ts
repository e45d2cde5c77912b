import { connected, expect, setVisibility, shows, test } from './support';

test.describe.configure({ timeout: 120_000 });

const NO_STREAM = { events: undefined };

test('a load never comes from the HTTP cache', async ({ openTab, site }) => {
  const tab = await openTab({ remote: NO_STREAM });
  await tab.evaluate(async () => (await fetch('/doc')).text());
  site.push({ a: true });
  await tab.evaluate(() => vm.refresh());
  await shows(tab, { a: true });
});

for (const method of ['PATCH', 'PUT']) {
  test(`${method} and a reconnecting stream pass a plain CORS set-up`, async ({
    openTab,
    otherOrigin,
  }) => {
    const tab = await openTab({ api: otherOrigin.url, remote: { method } });
    await connected(tab);
    expect(otherOrigin.count('OPTIONS') + otherOrigin.count('OPTIONS', '/events')).toBe(0);
    expect(await tab.evaluate(() => (vm.userIntent$.next({ a: true }), vm.save()))).toBe(true);
    await tab.waitForFunction(() => tags.includes('sync'));

    for (const stream of otherOrigin.streams.keys()) stream.end();
    await expect.poll(() => otherOrigin.count('GET', '/events')).toBe(2);
    otherOrigin.push({ b: true });
    await shows(tab, { a: true, b: true });
  });
}

test('polling rests while the page is hidden', async ({ context, openTab, site }) => {
  await context.clock.install();
  const tab = await openTab({ remote: { ...NO_STREAM, pollMs: 60_000 } });
  const polls = () => tab.evaluate(() => tags.filter((tag) => tag === 'poll').length);
  await setVisibility(tab, 'hidden');
  await context.clock.runFor(600_000);
  expect([await polls(), site.count('GET')]).toEqual([0, 1]);

  await setVisibility(tab, 'visible');
  await context.clock.runFor(60_000);
  expect(await polls()).toBe(1);
});

for (const [how, leave] of [
  ['going to another page', (tab, url) => tab.goto(`${url}/elsewhere`)],
  ['closing the tab', (tab) => tab.close({ runBeforeUnload: true })],
]) {
  test(`${how} inside the debounce saves`, async ({ openTab, site }) => {
    const tab = await openTab({ debounceMs: 600_000 });
    await connected(tab);
    await tab.evaluate(() => vm.userIntent$.next({ a: true }));
    expect(site.count('PATCH')).toBe(0);
    await leave(tab, site.url);
    await expect.poll(() => site.documents.guest).toEqual({ a: true });
  });
}

test('a save too large for keepalive goes as an ordinary request', async ({ openTab, site }) => {
  const tab = await openTab({ retry: false });
  expect(
    await tab.evaluate(() => (vm.userIntent$.next({ text: 'é'.repeat(40_000) }), vm.save())),
  ).toBe(true);
  expect(site.documents.guest.text).toHaveLength(40_000);
});
