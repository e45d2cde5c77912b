import { chromium } from '@playwright/test';
import { chromiumOptions } from '../support/browsers.js';
import { edit, expect, expectState, openTab, test as base } from './site.js';

const test = base.extend({
  // Playwright turns the back-forward cache off, and the headless shell has to be asked for it.
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  cachingContext: async ({}, use) => {
    const options = await chromiumOptions();
    const browser = await chromium.launch({
      ...options,
      args: [...options.args, '--enable-bfcache'],
      ignoreDefaultArgs: ['--disable-back-forward-cache'],
    });
    await use(await browser.newContext());
    await browser.close();
  },
});

async function goBack(page) {
  // A page from the cache fires no load event for `page.goBack()` to wait for.
  const session = await page.context().newCDPSession(page);
  const refusals = [];
  session.on('Page.backForwardCacheNotUsed', ({ notRestoredExplanations }) =>
    refusals.push(...notRestoredExplanations.map(({ reason }) => reason)),
  );
  await session.send('Page.enable');
  await page.evaluate('void setTimeout(() => history.back(), 100)');
  const persisted = () => page.evaluate('window.persisted').catch(() => undefined);
  await expect.poll(persisted).toBeDefined();
  expect({ persisted: await persisted(), refusals }).toEqual({ persisted: true, refusals: [] });
}

for (const store of ['localStorage', 'IndexedDB']) {
  const exits = {
    'following a link': (page, site) => page.goto(`${site.url}/away`),
    'closing the tab': (page) => page.close({ runBeforeUnload: true }),
  };
  for (const [how, leave] of Object.entries(exits)) {
    test(`${how} inside the debounce saves, with ${store}`, async ({ context, site }) => {
      const page = await openTab(context, `${site.url}/?store=${store}&debounceMs=600000`);
      await edit(page, { volume: 7 });
      expect(site.sent).toEqual([]);
      await leave(page, site);
      await expect.poll(site.document).toMatchObject({ volume: 7 });
    });
  }

  test(`a page works after the back-forward cache, with ${store}`, async ({
    cachingContext,
    site,
  }) => {
    const url = `${site.url}/?store=${store}`;
    const [page, other] = [await openTab(cachingContext, url), await openTab(cachingContext, url)];
    await edit(page, { displayName: 'Ada' });
    await expectState(other, { values: { displayName: 'Ada' }, status: 'idle' });
    await page.evaluate('stored()');
    await page.goto(`${site.url}/away`);
    await edit(other, { volume: 7 });
    await expectState(other, { status: 'idle' });

    await goBack(page);
    await expectState(page, { values: { volume: 7 } });
    await edit(page, { autoplay: true });
    for (const tab of [page, other])
      await expectState(tab, { values: { autoplay: true }, status: 'idle' });
    expect(site.sent).toEqual([{ displayName: 'Ada' }, { volume: 7 }, { autoplay: true }]);
  });

  test(`a cached page notices a sign-out, with ${store}`, async ({ cachingContext, site }) => {
    const url = `${site.url}/?store=${store}`;
    // Each retry reads the store, and a page that is cached in mid-transaction may be evicted.
    const page = await openTab(cachingContext, `${url}&retryMs=600000`);
    const other = await openTab(cachingContext, url);
    site.isDown = true;
    await edit(page, { displayName: 'first account' });
    await expectState(other, { unsaved: ['displayName'] });
    await expectState(page, { status: 'offline' });
    await page.evaluate('stored()');
    await page.goto(`${site.url}/away`);
    await other.evaluate('vm.clear()');
    await edit(other, { volume: 7 });
    await expect.poll(() => site.sent).toContainEqual({ volume: 7 });
    site.isDown = false;

    await goBack(page);
    await page.evaluate('vm.save()');
    await expectState(page, { values: { displayName: '', volume: 7 }, status: 'idle' });
    expect(site.saved).toEqual([{ volume: 7 }]);
  });
}

test('an edit that waits behind a save goes as the page is left', async ({ context, site }) => {
  const page = await openTab(context, site.url);
  let sendBody;
  site.bodyDue = new Promise((resolve) => (sendBody = resolve));
  await Promise.all([page.waitForResponse('**/api/settings'), edit(page, { volume: 7 })]);
  await edit(page, { autoplay: true });
  expect(site.sent).toEqual([{ volume: 7 }]);
  await page.goto(`${site.url}/away`);
  await expect.poll(site.document).toMatchObject({ volume: 7, autoplay: true });
  sendBody();
});

test('a page with an event stream is cached, and saves as it leaves', async ({
  cachingContext,
  site,
}) => {
  const page = await openTab(cachingContext, `${site.url}/?events&debounceMs=600000`);
  await edit(page, { volume: 7 });
  await page.goto(`${site.url}/away`);
  await expect.poll(site.document).toMatchObject({ volume: 7 });
  await goBack(page);
  await fetch(`${site.url}/api/settings`, {
    method: 'PATCH',
    headers: { 'Content-Type': 'application/json' },
    body: '{"autoplay":true}',
  });
  await expectState(page, { values: { volume: 7, autoplay: true }, status: 'idle' });
});

test('a reply that ends while the page is cached is read when it is back', async ({
  cachingContext,
  site,
}) => {
  const page = await openTab(cachingContext, site.url);
  let sendBody;
  site.bodyDue = new Promise((resolve) => (sendBody = resolve));
  await Promise.all([page.waitForResponse('**/api/settings'), edit(page, { volume: 7 })]);
  await page.goto(`${site.url}/away`);
  sendBody();

  await goBack(page);
  await expectState(page, { values: { volume: 7 }, status: 'idle', error: null });
  expect(site.sent).toEqual([{ volume: 7 }]);
});
