import { expect, test } from '../dom/stage.js';
import { VARIANTS, open } from './variants.js';

const STILL = 'main { --toggle-duration: 0s }';
const NO_EMULATION = "Playwright's driver for a stock Firefox cannot emulate media features";

const all = (attributes = '') =>
  VARIANTS.map(([name]) => `<intent-toggle variant="${name}" ${attributes}>A</intent-toggle>`).join(
    '',
  );

async function thumbSide(page) {
  const [track, thumb] = await Promise.all(
    ['track', 'thumb'].map((part) => page.locator(`[part=${part}]`).boundingBox()),
  );
  expect(thumb.x).toBeGreaterThan(track.x);
  expect(thumb.x + thumb.width).toBeLessThan(track.x + track.width);
  return thumb.x + thumb.width / 2 < track.x + track.width / 2 ? 'left' : 'right';
}

for (const variant of ['switch', 'symbol', 'image', 'day-night']) {
  test(`${variant} slides the other way in right-to-left`, async ({ page, stage }) => {
    const html = `<intent-toggle variant="${variant}">שלום</intent-toggle>`;
    await open({ page, stage }, html, STILL);
    const sides = [];
    for (const [dir, checked] of [
      ['ltr', false],
      ['ltr', true],
      ['rtl', false],
      ['rtl', true],
    ]) {
      await page.evaluate(`document.dir = '${dir}'; toggle.checked = ${checked}`);
      sides.push(await thumbSide(page));
    }
    expect(sides).toEqual(['left', 'right', 'right', 'left']);
  });
}

test('the image rolls the way that it slides', async ({ page, stage }) => {
  await open({ page, stage }, '<intent-toggle variant="image" checked>A</intent-toggle>', STILL);
  await expect(page.locator('[part=thumb]')).toHaveCSS('rotate', '360deg');
  await page.evaluate(`document.dir = 'rtl'`);
  await expect(page.locator('[part=thumb]')).toHaveCSS('rotate', '-360deg');
});

test('a flip runs a transition, and the first drawing does not', async ({ page, stage }) => {
  const css = 'main { --toggle-duration: 100s }';
  await open({ page, stage }, '<intent-toggle checked>A</intent-toggle>', css);
  const moving = () => page.locator('[part=thumb]').evaluate((it) => it.getAnimations().length);
  expect(await moving()).toBe(0);
  await page.evaluate('toggle.checked = false');
  expect(await moving()).toBe(1);
});

test('one rule on an ancestor themes it; parts and a state reach the rest', async ({
  page,
  stage,
}) => {
  const toggle = await open(
    { page, stage },
    '<intent-toggle>A</intent-toggle>',
    `html {
      --toggle-tint: rgb(1, 0, 0); --toggle-off-color: rgb(2, 0, 0); --toggle-thumb-color: rgb(3, 0, 0);
      --toggle-width: 100px; --toggle-height: 40px; --toggle-thumb-padding: 5px;
      --toggle-shadow: 0 0 4px rgb(4, 0, 0); --toggle-duration: 10ms; --toggle-easing: linear;
    }
    intent-toggle:state(checked)::part(label) { color: rgb(5, 0, 0) }`,
  );
  const [track, thumb] = [page.locator('[part=track]'), page.locator('[part=thumb]')];
  expect(await track.boundingBox()).toMatchObject({ width: 100, height: 40 });
  expect(await thumb.boundingBox()).toMatchObject({ width: 30, height: 30 });
  await expect(track).toHaveCSS('background-color', 'rgb(2, 0, 0)');
  await expect(track).toHaveCSS('transition-duration', '0.01s');
  await expect(track).toHaveCSS('transition-timing-function', 'linear');
  await expect(thumb).toHaveCSS('background-color', 'rgb(3, 0, 0)');
  await expect(thumb).toHaveCSS('box-shadow', 'rgb(4, 0, 0) 0px 0px 4px 0px');
  await expect(page.locator('[part=label]')).toHaveCSS('color', 'rgb(0, 0, 0)');
  await toggle.click();
  await expect(track).toHaveCSS('background-color', 'rgb(1, 0, 0)');
  await expect(page.locator('[part=label]')).toHaveCSS('color', 'rgb(5, 0, 0)');
});

test('the target stays 24 px, however small the drawing', async ({ page, stage }) => {
  await open({ page, stage }, all('hide-label'), 'main { font-size: 6px }');
  for (const [variant] of VARIANTS) {
    const { width, height } = await page.locator(`[variant=${variant}]`).boundingBox();
    expect(Math.round(Math.min(width, height)), variant).toBeGreaterThanOrEqual(24);
  }
});

test('on differs from off when both have the same colour', async ({ page, stage }) => {
  const grey = ['tint', 'off-color', 'day-color', 'night-color'].map(
    (it) => `--toggle-${it}: grey;`,
  );
  await open({ page, stage }, all(), `${STILL} main { ${grey.join('')} }`);
  for (const [variant] of VARIANTS) {
    const toggle = page.locator(`[variant=${variant}]`);
    const off = await toggle.screenshot();
    await toggle.evaluate((it) => (it.checked = true));
    expect(off.equals(await toggle.screenshot()), variant).toBe(false);
  }
  // In Firefox, each screenshot injects a style of its own, which the page's policy reports.
  await page.evaluate('faults.length = 0');
});

function contrast(...colours) {
  const [low, high] = colours
    .map((colour) => colour.match(/\d+/g).map((it) => ((it / 255 + 0.055) / 1.055) ** 2.4))
    .map(([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05)
    .sort((a, b) => a - b);
  return high / low;
}

const fill = (page, selector) =>
  page.locator(selector).evaluate((it) => getComputedStyle(it).backgroundColor);

async function expectContrast(page) {
  for (const checked of [false, true]) {
    await page.evaluate(`toggle.checked = ${checked}`);
    const track = await fill(page, '[part=track]');
    expect(contrast(track, await fill(page, 'main'))).toBeGreaterThan(3);
    expect(contrast(track, await fill(page, '[part=thumb]'))).toBeGreaterThan(3);
  }
}

for (const scheme of ['light', 'dark']) {
  for (const variant of ['switch', 'day-night']) {
    test(`${variant} has a contrast of 3 on a ${scheme} page`, async ({ page, stage }) => {
      const css = `${STILL} main { color-scheme: ${scheme}; background: Canvas }`;
      await open({ page, stage }, `<intent-toggle variant="${variant}">A</intent-toggle>`, css);
      await expectContrast(page);
    });
  }
}

test('forced colours replace the theme', async ({ page, stage, browserName }) => {
  test.skip(browserName === 'firefox', NO_EMULATION);
  await page.emulateMedia({ forcedColors: 'active' });
  const css = `${STILL} main { --toggle-tint: white; --toggle-off-color: white; background: Canvas }`;
  await open({ page, stage }, '<intent-toggle>A</intent-toggle>', css);
  await expectContrast(page);
});

test('nothing moves under reduced motion', async ({ page, stage, browserName }) => {
  test.skip(browserName === 'firefox', NO_EMULATION);
  await open({ page, stage }, all('busy'), 'main { --toggle-duration: 100s }');
  const flipAndCount = () =>
    page.locator('intent-toggle').evaluateAll((toggles) => {
      for (const it of toggles) it.checked = !it.checked;
      return toggles.flatMap((it) => it.shadowRoot.getAnimations()).length;
    });
  expect(await flipAndCount()).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.reload();
  await page.evaluate('defineToggle()');
  await page.locator('[part=track]').first().boundingBox();
  expect(await flipAndCount()).toBe(0);
});

test('the hidden attribute hides it', async ({ page, stage }) => {
  await expect(await open({ page, stage }, '<intent-toggle hidden>A</intent-toggle>')).toBeHidden();
});

test('the drawing keeps its colours in print', async ({ page, stage }) => {
  await open({ page, stage }, all('checked'));
  const adjustments = (selector) =>
    page
      .locator(selector)
      .evaluateAll((parts) => [
        ...new Set(parts.map((it) => getComputedStyle(it).printColorAdjust)),
      ]);
  expect(
    await adjustments('[part=track], [part=thumb], [part=box], [part=button], [part=tile]'),
  ).toEqual(['exact']);
  expect(await adjustments('[part=label]')).toEqual(['economy']);
});

test('--toggle-height scales each drawing and its icon', async ({ page, stage }) => {
  await open({ page, stage }, all('hide-label'), STILL);
  const widths = () =>
    page
      .locator('[part=track], [part=box], [part=button], [part=icon]')
      .evaluateAll((parts) => parts.map((it) => it.getBoundingClientRect().width));
  const before = await widths();
  await page.evaluate(`$('main').style.setProperty('--toggle-height', '56px')`);
  for (const [index, width] of (await widths()).entries()) {
    expect(width / before[index]).toBeGreaterThan(1.9);
    expect(width / before[index]).toBeLessThan(2.3);
  }
});

test('one slotted icon serves both states', async ({ page, stage }) => {
  const html = all().replaceAll('>A<', '>A<svg slot="icon" viewBox="0 0 9 9"></svg><');
  await open({ page, stage }, html, STILL);
  for (const [variant] of VARIANTS.filter(([name]) => name !== 'switch')) {
    const toggle = page.locator(`[variant=${variant}]`);
    for (const checked of [false, true]) {
      await toggle.evaluate((it, checked) => void (it.checked = checked), checked);
      await expect(toggle.locator('[part=on-icon]')).toBeHidden();
      await expect(toggle.locator('[part=off-icon]')).toBeHidden();
      const room = await toggle.locator('[part=icon]').boundingBox();
      const icon = await toggle.locator('[slot=icon]').boundingBox();
      expect(icon.width, variant).toBeCloseTo(room.width, 0);
      expect(icon.height, variant).toBeCloseTo(room.height, 0);
    }
  }
});
