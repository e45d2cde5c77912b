import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { badge, inSync, setFault } from './support/front-page.js';
import { expect, test, toggle } from './support/test.js';

async function expectClean(page: Page) {
  for (const colorScheme of ['light', 'dark'] as const) {
    // Without motion, no colour is measured halfway through a transition.
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const { violations } = await new AxeBuilder({ page }).analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target.join()}: ${failureSummary}`),
    );
    expect(found, colorScheme).toEqual([]);
  }
}

for (const path of ['', 'combine-port/', 'gallery/']) {
  test(`axe finds nothing on /${path}, and it fits a phone`, async ({ visit }) => {
    const page = await visit(path);
    await expect(page.getByRole('switch').first()).toBeVisible();
    await expect(page.locator('nav [aria-current="page"]')).toHaveAttribute('href', `/${path}`);
    await expectClean(page);

    await page.setViewportSize({ width: 320, height: 640 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });
}

test('axe finds nothing on / with every kind of marble and notice', async ({ visit }) => {
  const page = await visit();
  await inSync(page);
  await toggle(page, 'Email').click();
  await inSync(page);
  await setFault(page, 'Refuse saves with 422', true);
  await toggle(page, 'Weekly digest').click();
  await expect(badge(page, 'preferences')).toHaveText('Not saved');
  await setFault(page, 'Fail saves with 503', true);
  await toggle(page, 'Push').click();
  await expect(badge(page, 'notifications')).toHaveText('Waiting to retry');
  await expectClean(page);

  await page.setViewportSize({ width: 375, height: 760 });
  await expect(page.locator('#marbles')).toBeInViewport();
  await expectClean(page);
});

test('axe finds nothing on /combine-port/ with an echo, an alert and an overlay', async ({
  visit,
}) => {
  const page = await visit('combine-port/');
  const press = (card: string, name: string) =>
    page.locator(card).getByRole('button', { name }).click();
  // Only the first request is answered. RxJS waits on intervals, so the timers of axe still run.
  await page.evaluate(() => {
    const start = window.setInterval;
    let calls = 0;
    Object.assign(window, { setInterval: (task, ms) => (calls++ ? 0 : start(task, ms)) });
  });

  await page.locator('#machine').getByLabel('Make them fail').check();
  for (const card of ['#machine', '#view-model']) {
    await press(card, 'Start');
    await press(card, 'Update');
  }
  await press('#pipeline', 'Let the server flip both');
  await expect(page.getByRole('alert')).toBeVisible();
  await expectClean(page);
  await expect(page.getByRole('progressbar')).toBeVisible();
});
