import { edit, expect, expectState, openTab, test } from './site.js';

test('a full localStorage is reported, saving goes on, and it is tried again', async ({
  context,
  site,
}) => {
  const page = await openTab(context, site.url);
  await page.evaluate(() => {
    for (let size = 2 ** 23, index = 0; size >= 1; index++) {
      try {
        localStorage.setItem(`filler ${index}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await edit(page, { displayName: 'Ada' });
  await expectState(page, { status: 'idle', error: 'storage' });
  expect(await page.evaluate('vm.state.error.cause.name')).toBe('QuotaExceededError');
  expect(site.saved).toEqual([{ displayName: 'Ada' }]);

  await page.evaluate(() => {
    for (const key of Object.keys(localStorage))
      if (key !== 'settings') localStorage.removeItem(key);
  });
  await edit(page, { volume: 7 });
  await expectState(page, { status: 'idle', error: null });
  expect(await page.evaluate('stored()')).toContain('"displayName":"Ada"');
});

test('localStorage.clear() in another tab counts as a sign-out', async ({ context, site }) => {
  const page = await openTab(context, site.url);
  site.isDown = true;
  await edit(page, { volume: 7 });
  const other = await context.newPage();
  await other.goto(`${site.url}/away`);
  await other.evaluate('localStorage.clear()');
  await expectState(page, { values: { volume: 50 }, unsaved: [] });
});
