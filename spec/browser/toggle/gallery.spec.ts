import AxeBuilder from '@axe-core/playwright';
import { getRequestListener } from '@hono/node-server';
import { pages } from '../../../examples/demo/pages.js';
import { serve } from '../support/serve.js';
import { expect, test } from '../support/test.js';
import { VARIANTS } from './variants.js';

let server;
test.beforeAll(async () => (server = await serve(getRequestListener(pages().fetch))));
test.afterAll(() => server.close());
test.beforeEach(({ page }) => page.goto(`${server.url}/gallery/`));

for (const knobs of [[], ['Dark mode', 'Right to left']]) {
  test(`axe finds nothing in any variant or state [${knobs}]`, async ({ page }) => {
    test.slow();
    await page.evaluate(`document.body.style.setProperty('--toggle-duration', '0s')`);
    for (const name of knobs) await page.getByRole('switch', { name }).click();
    for (const [variant] of [...VARIANTS, ['rocker']]) {
      await expect(page.locator(`#states [variant=${variant}]`)).toHaveCount(7);
    }
    const { violations } = await new AxeBuilder({ page })
      .options({ rules: { 'target-size': { enabled: true } } })
      .setLegacyMode()
      .analyze();
    expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
  });
}

test("the browser's own accessibility tree has the names", async ({ page, browserName }) => {
  test.skip(browserName === 'firefox', 'Only CDP exposes the accessibility tree');
  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send('Accessibility.getFullAXTree');
  const heard = nodes.map(({ role, name }) => `${role?.value} ${name?.value.trim()}`);
  expect(heard).toEqual(
    expect.arrayContaining([
      'switch Wi-Fi',
      'checkbox Mentions',
      'button Favourite',
      'switch Sound',
      'switch Studio',
      'switch An outer label',
    ]),
  );
});

test('the knobs change the page', async ({ page }) => {
  await page.getByRole('switch', { name: 'Right to left' }).click();
  await expect(page.locator('html')).toHaveAttribute('dir', 'rtl');
  await page.getByRole('slider').press('End');
  await expect(page.locator('#variants [part=track]').first()).toHaveCSS('height', '36px');
});

test('the refused toggle goes back, and the form shows its data', async ({ page }) => {
  const refused = page.getByRole('switch', { name: 'The server refuses this' });
  await refused.click();
  await expect(refused).toHaveAttribute('data-status', 'failed');
  await expect(refused).not.toBeChecked();

  await page.getByRole('checkbox', { name: 'I accept the terms' }).click();
  await page.getByRole('button', { name: 'Submit' }).click();
  await expect(page.locator('output')).toHaveText('{"terms":"accepted"}');
});

test('fits a phone without scrolling sideways', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
});
