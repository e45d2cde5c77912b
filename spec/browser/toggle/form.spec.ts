import { expect, test } from '../dom/stage.js';
import { open } from './variants.js';

const data = (page) => page.evaluate(`String(new URLSearchParams(new FormData($('form'))))`);
const form = (attributes) =>
  `<form><fieldset><intent-toggle name="a" ${attributes}>A</intent-toggle></fieldset><button>Go</button></form>`;

test('submits its name and value while it is on', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, form(''));
  expect(await data(page)).toBe('');
  await toggle.click();
  expect(await data(page)).toBe('a=on');
  await page.evaluate(`void Object.assign(toggle, { name: 'b', value: 'yes', busy: true })`);
  expect(await data(page)).toBe('b=yes');
  expect(await page.evaluate(`toggle.form === $('form')`)).toBe(true);
});

test('a reset goes back to the attribute, without an event', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, form('checked'));
  await toggle.click();
  await page.evaluate(`events.length = 0; $('form').reset()`);
  await expect(toggle).toBeChecked();
  expect(await page.evaluate('events')).toEqual([]);
});

test('when required it blocks the form until it is on; Enter submits', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, form('required variant="checkbox"'));
  await page.evaluate(() => {
    addEventListener('submit', (event) => {
      event.preventDefault();
      events.push('submit');
    });
  });
  await page.getByText('Go').click();
  await expect(toggle).toBeFocused();
  expect(await page.evaluate('[toggle.validity.valueMissing, events]')).toEqual([true, []]);
  expect(await page.evaluate('toggle.validationMessage')).toMatch(/check this box/);

  await page.keyboard.press('Space');
  await page.keyboard.press('Enter');
  expect(await page.evaluate('events.at(-1)')).toBe('submit');
});

test('takes a custom validity', async ({ page, stage }) => {
  await open({ page, stage }, form(''));
  await page.evaluate(`toggle.setCustomValidity('No'); toggle.checked = true`);
  expect(await page.evaluate('[toggle.checkValidity(), toggle.validationMessage]')).toEqual([
    false,
    'No',
  ]);
  await page.evaluate(`toggle.setCustomValidity('')`);
  expect(await page.evaluate('toggle.reportValidity()')).toBe(true);
});

for (const target of ['intent-toggle', 'fieldset']) {
  test(`a disabled ${target} takes it out of the tab order and the data`, async ({
    page,
    stage,
  }) => {
    const toggle = await open({ page, stage }, form('checked'));
    await page.evaluate(`$('${target}').disabled = true`);
    await expect(toggle).toHaveAttribute('aria-disabled', 'true');
    await page.keyboard.press('Tab');
    await expect(page.getByText('Go')).toBeFocused();
    await toggle.click({ force: true });
    expect([await data(page), await page.evaluate('events')]).toEqual(['', []]);

    await page.evaluate(`$('${target}').disabled = false`);
    expect(await data(page)).toBe('a=on');
    await toggle.click();
    await expect(toggle).not.toBeChecked();
  });
}

for (const [name, act] of Object.entries({
  'a click on submit': (page) => page.getByText('Go').click(),
  'requestSubmit()': (page) => page.evaluate(`$('form').requestSubmit()`),
  'a report while it has the focus': (page) =>
    page.evaluate('toggle.focus(); toggle.reportValidity()'),
  'the user turning it off': (page) => page.locator('intent-toggle').dblclick(),
})) {
  test(`looks invalid after ${name}, until it is mended or reset`, async ({ page, stage }) => {
    const css = `main { --toggle-error-color: rgb(9, 0, 0) }
                 intent-toggle:state(user-invalid) { color: rgb(8, 0, 0) }`;
    const toggle = await open({ page, stage }, form('required variant="checkbox"'), css);
    const mark = page.locator('[part=status]');
    await page.evaluate(`$('form').checkValidity(); new Promise(requestAnimationFrame)`);
    await expect(mark).toBeHidden();

    await act(page);
    await expect(mark).toBeVisible();
    await expect(page.locator('[part=box]')).toHaveCSS('border-top-color', 'rgb(9, 0, 0)');
    await expect(toggle).toHaveCSS('color', 'rgb(8, 0, 0)');
    await expect(toggle).toHaveAttribute('aria-invalid', 'true');

    await page.evaluate('toggle.checked = true');
    await expect(mark).toBeHidden();
    await page.evaluate(`toggle.setCustomValidity('No')`);
    await expect(mark).toBeVisible();
    await page.evaluate(`$('form').reset()`);
    await expect(mark).toBeHidden();
    await expect(toggle).not.toHaveAttribute('aria-invalid');
  });
}
