import { expect, test } from './support/test.js';

test('code and the diagram read left to right in a mirrored page', async ({ visit }) => {
  for (const path of ['', 'combine-port/', 'gallery/']) {
    const page = await visit(path);
    await page.evaluate(`document.dir = 'rtl'`);
    const directions = await page
      .locator('pre, code, .diagram')
      .evaluateAll((all) => [...new Set(all.map((it) => getComputedStyle(it).direction))]);
    expect(directions, path).toEqual(['ltr']);
  }
});

test("the diagram's lines stay in forced colours", async ({ visit }) => {
  const page = await visit();
  await page.emulateMedia({ forcedColors: 'active', colorScheme: 'dark' });
  const track = page.locator('.diagram .track');
  await expect(track).toHaveCSS('background-image', /linear-gradient\(.*rgb\(255, 255, 255\)/);
});

test('the table of states says that it scrolls, when it does', async ({ visit }) => {
  const page = await visit('gallery/');
  const hint = page.getByText('Scroll the table sideways');
  await expect(hint).toBeHidden();
  await page.setViewportSize({ width: 375, height: 760 });
  await expect(hint).toBeVisible();
  await page.getByRole('switch', { name: 'rocker: Busy' }).scrollIntoViewIfNeeded();
  await expect(page.getByRole('rowheader', { name: 'rocker' })).toBeInViewport();
});

test('on a phone, a thumb under the diagram takes no tap', async ({ visit }) => {
  const page = await visit();
  await page.setViewportSize({ width: 375, height: 760 });
  const thumb = page.getByRole('switch', { name: 'Weekly digest' }).locator('[part=thumb]');
  const isCovered = await thumb.evaluate((it) => {
    const diagram = document.querySelector('#marbles');
    scrollBy(0, it.getBoundingClientRect().top - diagram.getBoundingClientRect().top - 40);
    const { x, y, width, height } = it.getBoundingClientRect();
    return diagram.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
  expect(isCovered).toBe(true);
});
