import { readFileSync } from 'node:fs';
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
  await page.getByRole('switch', { name: 'Email', exact: true }).click();
  const thumb = page.getByRole('switch', { name: 'Weekly digest' }).locator('[part=thumb]');
  const isCovered = await thumb.evaluate((it) => {
    const diagram = document.querySelector('#marbles');
    scrollBy(0, it.getBoundingClientRect().top - diagram.getBoundingClientRect().top - 40);
    const { x, y, width, height } = it.getBoundingClientRect();
    return diagram.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
  expect(isCovered).toBe(true);
});

test('on a phone, the diagram covers no heading at first, and never the end of the page', async ({
  visit,
}) => {
  const page = await visit();
  await page.setViewportSize({ width: 375, height: 760 });
  const diagram = page.locator('#marbles');
  await expect(diagram).not.toBeInViewport();

  await page.getByRole('switch', { name: 'Email', exact: true }).click();
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  const [last, dock] = [await page.locator('#wiring').boundingBox(), await diagram.boundingBox()];
  expect(dock).toMatchObject({ x: 0, width: 375 });
  expect(last.y + last.height).toBeLessThan(dock.y);
});

test('the source is highlighted, behind a disclosure', async ({ visit }) => {
  const page = await visit();
  const source = page.getByRole('group', { name: 'Source code' });
  await expect(source).toBeHidden();
  await page.getByText('The wiring behind both cards').click();
  await expect(source).toHaveText(readFileSync('examples/vanilla/view-models.ts', 'utf8'));
  const colourOf = (it: Element) => getComputedStyle(it).color;
  const keyword = source.getByText('import', { exact: true }).first();
  expect(await keyword.evaluate(colourOf)).not.toBe(await source.evaluate(colourOf));
});

test('only an input that was touched says "Saved"', async ({ visit }) => {
  const page = await visit();
  const [name, bio] = [0, 1].map((n) => page.locator('.field-status').nth(n));
  await page.getByRole('textbox', { name: 'Name' }).fill('Ada');
  await expect(name).toHaveText('Saved');
  await expect(name).toBeVisible();
  await expect(bio).toBeHidden();
});
