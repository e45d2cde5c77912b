import { expect, test } from '../dom/stage.js';
import { open } from './variants.js';

const CUSTOM = '<intent-toggle variant="custom">Wi-Fi</intent-toggle><button>Next</button>';

test('a style is given the state, also when it is defined late', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, CUSTOM);
  await expect(page.locator('[part=track]')).toBeVisible();
  await page.evaluate(() => {
    defineToggleStyle('custom', {
      css: 'b { color: rgb(1, 2, 3) }',
      makeBody({ label, isOn, isBusy, isDisabled, status }) {
        const row = document.createElement('p');
        add(row, 'b', { textContent: [isOn, isBusy, isDisabled, status].join() }).style.opacity =
          isOn ? 1 : 0.5;
        row.append(label);
        return row;
      },
    });
  });
  await expect(page.locator('b')).toHaveText('false,false,false,saved');
  await expect(page.locator('b')).toHaveCSS('color', 'rgb(1, 2, 3)');
  await page.locator('b').evaluate((it) => void (window.first = it));

  await toggle.click();
  await page.evaluate(`toggle.busy = toggle.disabled = true; toggle.dataset.status = 'failed'`);
  await expect(page.locator('b')).toHaveText('true,true,true,failed');
  await expect(page.locator('b')).toHaveCSS('opacity', '1');
  // The node was kept, which is what lets a transition run.
  expect(await page.evaluate('first.isConnected')).toBe(true);
});

const wrap = (tag, properties = '{}') => `({ label }) => {
  const element = Object.assign(document.createElement('${tag}'), ${properties});
  element.append('Noise', label);
  return element;
}`;
const withCss = (css) => `{ makeBody: ${wrap('p')}, css: '${css}' }`;

for (const [name, style] of Object.entries({
  'leaves the label out': `({ isOn }) => (isOn ? 'ON' : 'OFF')`,
  'draws nothing': `() => ''`,
  'adds text': wrap('p'),
  'draws a button around the label': wrap('button'),
  'draws a link': wrap('a', `{ href: '#away' }`),
  'draws an input': `() => Object.assign(document.createElement('input'), { type: 'checkbox' })`,
  'hides itself from screen readers': wrap('p', `{ ariaHidden: 'true' }`),
  'gives the label no box': withCss('[part=label] { display: none }'),
  'gives its body no box': withCss('p { display: none }'),
  'makes itself invisible': withCss('p { visibility: hidden }'),
  'removes the focus ring': withCss(':host { outline: none !important }'),
})) {
  test(`a style that ${name} breaks nothing`, async ({ page, stage }) => {
    const toggle = await open({ page, stage }, CUSTOM);
    await page.evaluate(`defineToggleStyle('custom', ${style})`);
    await expect(toggle).toMatchAriaSnapshot('- switch "Wi-Fi"');
    await expect(toggle).toHaveAccessibleName('Wi-Fi');

    await page.keyboard.press('Tab');
    await expect(toggle).toHaveCSS('outline-style', 'solid');
    await page.keyboard.press('Tab');
    await expect(page.getByText('Next')).toBeFocused();
    await toggle.click();
    await expect(toggle).toBeChecked();
    await expect(toggle).toHaveAccessibleName('Wi-Fi');
  });
}

for (const [style, message] of [
  [`() => { throw new Error('Broken'); }`, 'Broken'],
  ['() => undefined', 'must return a node or a string'],
]) {
  test(`the style ${style} is reported, and a switch stands in`, async ({ page, stage }) => {
    const toggle = await open({ page, stage }, CUSTOM);
    await page.evaluate(`defineToggleStyle('custom', ${style})`);
    await expect.poll(() => page.evaluate('faults.splice(0).join()')).toContain(message);
    await expect(page.locator('[part=track]')).toBeVisible();
    await expect(toggle).toHaveAccessibleName('Wi-Fi');
  });
}

test('a change of variant changes the role, and keeps focus and state', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, '<intent-toggle checked>A</intent-toggle>');
  await toggle.focus();
  await page.evaluate(`toggle.variant = 'button'`);
  await expect(page.getByRole('button', { pressed: true })).toBeFocused();
  await expect(toggle).not.toHaveAttribute('aria-checked');
});

test('slots replace icons and captions, and stay out of the name', async ({ page, stage }) => {
  const toggle = await open(
    { page, stage },
    `<intent-toggle variant="caption">Sound <i slot="on-icon">+</i><i slot="off-icon">-</i>
       <i slot="on-caption">Loud</i><i slot="off-caption">Muted</i></intent-toggle>`,
  );
  await expect(page.getByText('Muted')).toBeVisible();
  await expect(page.getByText('Loud')).toBeHidden();
  await expect(page.locator('[part=off-icon] svg')).toBeHidden();
  const size = await toggle.boundingBox();
  await toggle.click();
  await expect(page.getByText('Loud')).toBeVisible();
  await expect(page.locator('[part=off-icon]')).toHaveCSS('opacity', '0');
  await expect(toggle).toHaveAccessibleName('Sound');
  expect(await toggle.boundingBox()).toEqual(size);
});

test('keeps its look when it moves to another document', async ({ page, stage }) => {
  await open({ page, stage }, '<intent-toggle>A</intent-toggle><iframe src="/blank"></iframe>');
  const height = await page.evaluate(() => {
    $('iframe').contentDocument.body.append(toggle);
    return toggle.shadowRoot.querySelector('[part=track]').offsetHeight;
  });
  expect(height).toBe(28);
});
