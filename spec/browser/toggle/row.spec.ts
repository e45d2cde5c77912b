import { expect, test } from '../dom/stage.js';
import { VARIANTS, open } from './variants.js';

const HINT = '<span slot="description">Once a day</span>';
const row = (attributes = '') =>
  `<intent-toggle label-position="start" ${attributes}><b>Email</b>${HINT}</intent-toggle>`;
const boxes = (page, ...selectors) =>
  Promise.all(selectors.map((selector) => page.locator(selector).boundingBox()));
const DRAWING = '[part=track], [part=box], [part=button], [part=tile]';

for (const [variant, role] of VARIANTS) {
  test(`${variant} makes a row of label, free space and control`, async ({ page, stage }) => {
    const html = row(`variant="${variant}" data-status="failed"`);
    await open({ page, stage }, html, 'main { width: 400px }');
    const toggle = page.getByRole(role, { name: 'Email', exact: true });
    await expect(toggle).toHaveAccessibleDescription('Once a day');

    for (const dir of ['ltr', 'rtl']) {
      await page.evaluate(`document.dir = '${dir}'`);
      const found = await boxes(page, 'main', 'b', '[slot]', DRAWING, '[part=status]');
      const [main, label, hint, drawing, mark] = found.map(({ x, y, width, height }) => {
        const start = dir === 'ltr' ? x : -x - width;
        return { start, end: start + width, top: y, bottom: y + height };
      });
      expect(label.start, dir).toBeCloseTo(main.start, 0);
      expect(hint.start, dir).toBeCloseTo(main.start, 0);
      expect(hint.top, dir).toBeGreaterThanOrEqual(label.bottom - 1);
      expect(drawing.end, dir).toBeCloseTo(main.end, 0);
      // The mark covers the drawing's upper corner at the row's end.
      expect([mark.start < drawing.end, mark.end > drawing.end], dir).toEqual([true, true]);
      expect([mark.top < drawing.top, mark.bottom > drawing.top], dir).toEqual([true, true]);
    }

    await toggle.click({ position: { x: 200, y: 10 } });
    expect(await page.evaluate('toggle.checked')).toBe(true);
  });
}

test('a custom style makes a row too, and the attribute can go', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, row('variant="custom"'));
  await page.evaluate(() => {
    defineToggleStyle('custom', ({ label }) => {
      const body = document.createElement('span');
      add(body, 'i', { textContent: '*' });
      body.append(label);
      return body;
    });
  });
  const isLabelFirst = async () => {
    const [label, drawing] = await boxes(page, 'b', 'i');
    return label.x < drawing.x;
  };
  expect(await isLabelFirst()).toBe(true);
  await expect(toggle).toHaveAccessibleName('Email');
  await page.evaluate(`toggle.removeAttribute('label-position')`);
  expect(await isLabelFirst()).toBe(false);
});

test('a long word wraps, and the control keeps its size', async ({ page, stage }) => {
  const html = `<intent-toggle label-position="start">${'W'.repeat(60)}</intent-toggle>`;
  await open({ page, stage }, html, 'main { width: 200px }');
  const [main, track] = await boxes(page, 'main', '[part=track]');
  expect(track.width).toBeCloseTo(48, 0);
  expect(track.x + track.width).toBeCloseTo(main.x + main.width, 0);
});

test("a description can come and go, beside the page's own", async ({ page, stage }) => {
  const html = '<intent-toggle aria-describedby="why">Email</intent-toggle><p id="why">Refused</p>';
  const toggle = await open({ page, stage }, html);
  const plain = await toggle.boundingBox();

  await page.evaluate(
    `void add(toggle, 'p', { slot: 'description', id: 'own', innerText: 'Daily' })`,
  );
  await expect(page.getByText('Daily')).toBeVisible();
  await expect(toggle).toHaveAccessibleName('Email');
  await expect(toggle).toHaveAccessibleDescription('Daily Refused');

  await page.evaluate(`$('#own').remove()`);
  await expect(toggle).toHaveAttribute('aria-describedby', 'why');
  expect(await toggle.boundingBox()).toEqual(plain);
});

test('a cloned row is described by its own text', async ({ page, stage }) => {
  await open({ page, stage }, row());
  await page.evaluate(() => {
    const copy = toggle.cloneNode(true);
    copy.lastChild.textContent = 'Never';
    $('main').append(copy);
  });
  await expect(page.getByRole('switch').first()).toHaveAccessibleDescription('Once a day');
  await expect(page.getByRole('switch').last()).toHaveAccessibleDescription('Never');
});

test('hide-label hides the description from sight too', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, `<intent-toggle hide-label>A${HINT}</intent-toggle>`);
  await expect(toggle).toHaveAccessibleDescription('Once a day');
  expect(await toggle.boundingBox()).toEqual(await page.locator('[part=track]').boundingBox());
});
