import { expect, test } from '../dom/stage.js';
import { VARIANTS, open } from './variants.js';

const WIFI = '<intent-toggle>Wi-Fi</intent-toggle>';
const TURNED_ON = ['beforechange false', 'input true', 'change true'];

for (const [variant, role] of VARIANTS) {
  test(`${variant} is a named ${role} for pointer and keyboard`, async ({ page, stage }) => {
    await open({ page, stage }, `<intent-toggle variant="${variant}">Wi-Fi</intent-toggle>`);
    const toggle = page.getByRole(role, { name: 'Wi-Fi', exact: true });
    const state = role === 'button' ? 'aria-pressed' : 'aria-checked';
    await expect(toggle).toHaveAttribute(state, 'false');

    await page.keyboard.press('Tab');
    await expect(toggle).toBeFocused();
    await expect(toggle).toHaveCSS('outline-style', 'solid');
    await page.keyboard.press('Space');
    await expect(toggle).toHaveAttribute(state, 'true');
    expect(await page.evaluate('events')).toEqual(TURNED_ON);

    await toggle.click();
    await expect(toggle).toHaveAttribute(state, 'false');
    await page.keyboard.press('Enter');
    await expect(toggle).toHaveAttribute(state, String(role !== 'checkbox'));
  });
}

test('fires nothing at the start, or for a property or attribute', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, '<intent-toggle checked>Wi-Fi</intent-toggle>');
  await expect(toggle).toBeChecked();
  await page.evaluate('toggle.checked = false');
  await expect(toggle).not.toBeChecked();
  await page.evaluate(`toggle.setAttribute('checked', 'checked')`);
  await expect(toggle).toBeChecked();
  expect(await page.evaluate('events')).toEqual([]);
});

test('a page can veto a change', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, WIFI);
  await page.evaluate(
    `addEventListener('beforechange', (it) => it.detail.checked && it.preventDefault())`,
  );
  await toggle.click();
  await expect(toggle).not.toBeChecked();
  expect(await page.evaluate('events')).toEqual(['beforechange false']);
});

test('a held Space flips once, on release, and does not scroll', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, WIFI, 'main { height: 300vh }');
  await toggle.focus();
  await page.evaluate(
    `addEventListener('keydown', (it) => (window.scrolls ||= !it.defaultPrevented))`,
  );
  await page.keyboard.down('Space');
  await page.keyboard.down('Space');
  await expect(toggle).not.toBeChecked();
  await page.keyboard.up('Space');
  expect(await page.evaluate('[events, scrolls]')).toEqual([TURNED_ON, false]);
});

test('Space is called off when focus leaves first', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, WIFI);
  await toggle.focus();
  await page.keyboard.down('Space');
  await toggle.blur();
  await toggle.focus();
  await page.keyboard.up('Space');
  expect(await page.evaluate('events')).toEqual([]);
});

test('while busy it ignores the user and keeps focus', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, WIFI);
  await toggle.focus();
  await page.evaluate('toggle.busy = true');
  await page.keyboard.press('Space');
  await toggle.click({ force: true });
  await expect(toggle).toBeFocused();
  await expect(toggle).toHaveAttribute('aria-busy', 'true');
  await page.evaluate('toggle.busy = false');
  await page.keyboard.press('Space');
  expect(await page.evaluate('events')).toEqual(TURNED_ON);
});

for (const [name, html] of Object.entries({
  around: '<label><span>Wi-Fi</span> <intent-toggle></intent-toggle></label>',
  beside: '<intent-toggle id="t"></intent-toggle><label for="t"><span>Wi-Fi</span></label>',
})) {
  test(`a label ${name} it names it, and each click flips it once`, async ({ page, stage }) => {
    await open({ page, stage }, html);
    const toggle = page.getByRole('switch', { name: 'Wi-Fi', exact: true });
    await page.getByText('Wi-Fi').click();
    await expect(toggle).toBeFocused();
    expect(await page.evaluate('events')).toEqual(TURNED_ON);
    await toggle.click();
    await expect(toggle).not.toBeChecked();
    await page.keyboard.press('Space');
    expect(await page.evaluate('events.length')).toBe(9);
  });
}

test('a cloned row is named by its own label', async ({ page, stage }) => {
  await open({ page, stage }, '<label>Wi-Fi <intent-toggle></intent-toggle></label>');
  await page.evaluate(() => {
    const copy = $('label').cloneNode(true);
    copy.firstChild.data = 'Bluetooth';
    $('main').append(copy);
  });
  await expect(page.getByRole('switch').last()).toHaveAccessibleName('Bluetooth');
  await expect(page.getByRole('switch').first()).toHaveAccessibleName('Wi-Fi');
});

test("the page's own name and tabindex stay", async ({ page, stage }) => {
  const html =
    '<label>Outer <intent-toggle aria-labelledby="n" tabindex="-1"></intent-toggle></label><p id="n">Own</p>';
  const toggle = await open({ page, stage }, html);
  await expect(toggle).toHaveAccessibleName('Own');
  await expect(toggle).toHaveAttribute('tabindex', '-1');
});

test('a hidden label names it and takes no room', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, '<intent-toggle hide-label>Wi-Fi</intent-toggle>');
  await expect(toggle).toHaveAccessibleName('Wi-Fi');
  expect(await toggle.boundingBox()).toEqual(await page.locator('[part=track]').boundingBox());
});

test('a link in the label flips nothing', async ({ page, stage }) => {
  await open({ page, stage }, '<intent-toggle>Accept <a href="#terms">terms</a></intent-toggle>');
  await page.getByText('terms').click();
  expect(await page.evaluate('[location.hash, events]')).toEqual(['#terms', []]);
});
