import { expect, test } from '../dom/stage.js';
import { open } from './variants.js';

const WIFI = '<intent-toggle>Wi-Fi</intent-toggle>';
const STILL = 'main { --toggle-duration: 0s; margin: 100px }';
const changes = (page) => page.evaluate(`events.filter((it) => it.startsWith('change'))`);

async function centreOf(page, selector = '[part=thumb]') {
  const { x, y, width, height } = await page.locator(selector).first().boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** Presses the thumb, and moves to each offset from there. */
async function hold(page, ...offsets) {
  const { x, y } = await centreOf(page);
  await page.mouse.move(x, y);
  await page.mouse.down();
  for (const offset of offsets) await page.mouse.move(x + offset, y, { steps: 3 });
}

for (const [name, html, offsets, expected] of [
  ['to the other side', WIFI, [18], ['change true']],
  ['far past the end', WIFI, [300], ['change true']],
  ['by an unsteady click', WIFI, [3], ['change true']],
  ['there and back', WIFI, [18, 0], []],
  ['against its end', '<intent-toggle checked>Wi-Fi</intent-toggle>', [30], []],
  ['off', '<intent-toggle checked>Wi-Fi</intent-toggle>', [-18], ['change false']],
  ['in right-to-left', `<p dir="rtl">${WIFI}</p>`, [-18], ['change true']],
  [
    'inside a label',
    '<label><intent-toggle></intent-toggle> Wi-Fi, at home</label>',
    [70],
    ['change true'],
  ],
  ['while busy', '<intent-toggle busy>Wi-Fi</intent-toggle>', [18], []],
  ['while disabled', '<intent-toggle disabled>Wi-Fi</intent-toggle>', [18], []],
  [
    'by its picture',
    '<intent-toggle variant="image">A<img slot="icon" src="/a.svg" alt=""></intent-toggle>',
    [18],
    ['change true'],
  ],
]) {
  test(`the thumb is dragged ${name}`, async ({ page, stage, site }) => {
    const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
    site.files.set('/a.svg', ['image/svg+xml', picture]);
    await open({ page, stage }, html, STILL);
    await hold(page, ...offsets);
    await page.mouse.up();
    expect(await changes(page)).toEqual(expected);
  });
}

test('the thumb follows the pointer, and goes back after a veto', async ({ page, stage }) => {
  await open({ page, stage }, WIFI, STILL);
  await page.evaluate(`addEventListener('beforechange', (it) => it.preventDefault())`);
  const { x } = await centreOf(page);
  await hold(page, 14);
  expect(Math.abs((await centreOf(page)).x - x - 14)).toBeLessThan(1);
  expect(await page.evaluate('events')).toEqual([]);
  await page.mouse.up();
  expect((await centreOf(page)).x).toBe(x);
  expect(await page.evaluate('events')).toEqual(['beforechange false']);
});

test('a click straight after a drag counts', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, WIFI, STILL);
  await hold(page, 300);
  await page.mouse.up();
  await toggle.click();
  expect(await changes(page)).toEqual(['change true', 'change false']);
});

test.describe('with a finger', () => {
  test.skip(({ browserName }) => browserName === 'firefox', 'Only CDP can move a finger');

  let session;
  const useFinger = (enabled) => session.send('Emulation.setTouchEmulationEnabled', { enabled });
  test.beforeEach(async ({ page }) => {
    session = await page.context().newCDPSession(page);
    await useFinger(true);
  });
  test.afterEach(async () => {
    await useFinger(false);
    await session.detach();
  });

  async function swipe(page, right, down) {
    const { x, y } = await centreOf(page);
    const touch = (type, ...touchPoints) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints });
    await touch('touchStart', { x, y });
    for (const part of [0.25, 0.5, 0.75, 1]) {
      await touch('touchMove', { x: x + right * part, y: y + down * part });
    }
    await touch('touchEnd');
  }

  // After the shorter one the browser sends a click as well.
  for (const distance of [12, 60]) {
    test(`a swipe of ${distance} px flips it once`, async ({ page, stage }) => {
      await open({ page, stage }, WIFI, STILL);
      await swipe(page, distance, 0);
      await swipe(page, -distance, 0);
      await expect.poll(() => changes(page)).toEqual(['change true', 'change false']);
    });
  }

  test('a swipe upwards scrolls the page and flips nothing', async ({ page, stage }) => {
    await open({ page, stage }, WIFI, `${STILL} main { height: 300vh }`);
    await swipe(page, 20, -120);
    await expect.poll(() => page.evaluate('scrollY')).toBeGreaterThan(0);
    expect(await page.evaluate('events')).toEqual([]);
  });

  test("the target is 44 px, takes no room, and spares a neighbour's", async ({ page, stage }) => {
    const box = (id) => `<intent-toggle id="${id}" variant="checkbox" hide-label>A</intent-toggle>`;
    const css = `${STILL} main { display: grid; justify-items: start } #a { margin-bottom: 50px }`;
    await open({ page, stage }, box('a') + box('b') + box('c'), css);
    const hits = async (selector, ...offsets) =>
      page.evaluate(
        ([{ x, y }, offsets]) =>
          offsets.map(([right, down]) => document.elementFromPoint(x + right, y + down).id),
        [await centreOf(page, selector), offsets],
      );
    const layout = await page.locator('#c').boundingBox();
    expect(await hits('#a', [-21, 0], [21, 0], [0, -21], [0, 21], [24, 0])).toEqual([
      ...'aaaa',
      '',
    ]);
    expect(await hits('#b', [0, 11], [0, 13])).toEqual(['b', 'c']);

    await useFinger(false);
    await expect.poll(() => hits('#a', [21, 0])).toEqual(['']);
    expect(await page.locator('#c').boundingBox()).toEqual(layout);
  });
});
