import { chromiumOptions } from '../support/browsers';
import { connected, expect, shows, test } from './support';

// Playwright and the headless shell each turn the cache off unless told otherwise.
test.use({
  launchOptions: [
    // eslint-disable-next-line no-empty-pattern -- Playwright insists on the pattern
    async ({}, use) => {
      const options = await chromiumOptions();
      await use({
        ...options,
        args: [...options.args, '--enable-bfcache'],
        ignoreDefaultArgs: ['--disable-back-forward-cache'],
      });
    },
    { scope: 'worker' },
  ],
});
test.describe.configure({ timeout: 120_000 });

test('a page with a stream is cached, and hears pushes again when it is back', async ({
  context,
  openTab,
  site,
}) => {
  const other = await openTab();
  await connected(other);
  const tab = await openTab();
  await connected(tab);
  // Playwright loses track of a restored page, so this one is driven through the protocol.
  const session = await context.newCDPSession(tab);
  const run = (expression) =>
    session.send('Runtime.evaluate', { expression, returnByValue: true }).then(
      ({ result }) => result.value,
      () => undefined,
    );

  await tab.goto(`${site.url}/elsewhere`);
  site.push({ a: true });
  await shows(other, { a: true });

  await run('history.back()');
  // Only a restored page still has its view-model.
  await expect.poll(() => run('vm.state.values')).toEqual({ a: true, b: false });
  await other.close();
  await expect.poll(() => site.streams.size).toBe(1);
  await run('tags.length = 0');
  await expect.poll(() => (site.push({ b: true }), run('tags'))).toContain('sync');
  await run('vm.userIntent$.next({ a: false })');
  await expect.poll(() => site.documents.guest).toEqual({ a: false, b: true });
});
