import { expect, test } from '../dom/stage.js';
import { VARIANTS, open } from './variants.js';

const PAIR = '<p><intent-toggle>A</intent-toggle></p><p><input type="checkbox"></p>';
const LABELLED =
  '<label><intent-toggle></intent-toggle> A</label><label><input type="checkbox"> B</label>';

/** Each listener is put on a toggle and on a native checkbox, and the two have to agree. */
for (const [name, target, listener, flips] of [
  ['it cancels', 'control', 'event.preventDefault()', false],
  ['its parent cancels', 'control.parentNode', 'event.preventDefault()', false],
  ['the window cancels', 'window', 'event.preventDefault()', false],
  ['it stops', 'control', 'event.stopPropagation()', true],
  ['its parent stops', 'control.parentNode', 'event.stopPropagation()', true],
  ['its parent stops at once', 'control.parentNode', 'event.stopImmediatePropagation()', true],
  [
    'its parent stops and cancels',
    'control.parentNode',
    'event.stopPropagation(), event.preventDefault()',
    false,
  ],
]) {
  test(`acts like a checkbox on a click that ${name}`, async ({ page, stage }) => {
    await open({ page, stage }, PAIR);
    for (const selector of ['input', 'intent-toggle']) {
      await page.evaluate(`{
        const control = $('${selector}');
        window.seen = [];
        control.addEventListener('change', () => seen.push('change'));
        ${target}.addEventListener('click', (event) => {
          seen.push(control.checked);
          ${listener};
        }, { once: true });
      }`);
      await page.locator(selector).click();
      await expect.poll(() => page.evaluate('seen')).toEqual(flips ? [true, 'change'] : [true]);
      await expect(page.locator(selector)).toBeChecked({ checked: flips });
    }
  });
}

test('a cancelled click sends no intent, from a key, a label or click()', async ({
  page,
  stage,
}) => {
  const toggle = await open({ page, stage }, LABELLED);
  await page.evaluate(() => {
    toggle.binding = start({ a: false }).field('a');
    document.addEventListener('click', (event) => event.preventDefault());
    toggle.click();
  });
  await toggle.click();
  await toggle.press('Space');
  await page
    .locator('label')
    .first()
    .click({ position: { x: 58, y: 8 } });
  await expect(toggle).not.toBeChecked();
  expect(await page.evaluate('[events, intents]')).toEqual([[], []]);
});

test('click() has flipped it by the time it returns', async ({ page, stage }) => {
  await open({ page, stage }, PAIR);
  const counts = await page.evaluate(() => {
    toggle.click();
    const plain = events.length;
    toggle.addEventListener('click', (event) => event.stopPropagation());
    toggle.click();
    return [plain, events.length];
  });
  expect(counts).toEqual([3, 6]);
});

test('a click listener can write the old value back', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, PAIR);
  await page.evaluate(`toggle.addEventListener('click', () => (toggle.checked = false))`);
  await toggle.click();
  await expect(toggle).not.toBeChecked();
});

test('an overlay covers every part, and takes the click', async ({ page, stage }) => {
  const toggles = [...VARIANTS, ['lifted']].map(
    ([name]) => `<intent-toggle variant="${name}" data-status="failed">A</intent-toggle>`,
  );
  await open(
    { page, stage },
    `${toggles.join('')}<div></div>`,
    'div { position: fixed; inset: 0 }',
  );
  const onTop = await page.evaluate(() => {
    const css = '[part=label] { position: relative; z-index: 99 }';
    defineToggleStyle('lifted', { css, makeBody: ({ label }) => label });
    return [...document.querySelectorAll('intent-toggle')]
      .flatMap(({ shadowRoot }) => [...shadowRoot.querySelectorAll('[part]')])
      .map((part) => part.getBoundingClientRect())
      .map(({ x, y, width, height }) => document.elementFromPoint(x + width / 2, y + height / 2))
      .map(({ localName }) => localName);
  });
  expect([...new Set(onTop)]).toEqual(['div']);
});

test('works where the browser refuses a custom state', async ({ page, stage }) => {
  await stage('<form><intent-toggle name="a" required>A</intent-toggle></form>');
  await page.evaluate(() => {
    CustomStateSet.prototype.add = () => {
      throw new DOMException('It must start with --', 'SyntaxError');
    };
    defineToggle();
  });
  await page.getByRole('switch').click();
  await expect(page.getByRole('switch')).toBeChecked();
  expect(
    await page.evaluate(`[$('form').checkValidity(), new FormData($('form')).get('a')]`),
  ).toEqual([true, 'on']);
});
