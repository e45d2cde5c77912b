import { expect, test } from './stage.js';
import { retype } from './typing.js';

async function open({ page, stage }, html, options = {}) {
  await stage(`<form>${html}<input name="other"><button>Save</button></form>`);
  await page.evaluate((options) => {
    window.bound = bindForm($('form'), start({ x: '', other: '' }, options));
  }, options);
  return page.locator('[name=x]');
}

const validity = (input) => input.evaluate((it) => it.validationMessage);
const NOTED = `<input name="x" pattern="[a-z]*" aria-describedby="hint" aria-errormessage="note">
  <p id="hint">Letters</p><p id="note"></p>`;

test('a refusal stays under its own input, as text, until that is edited', async ({
  page,
  stage,
}) => {
  const input = await open({ page, stage }, NOTED, { onReject: 'keep' });
  await input.press('a');
  await page.evaluate(`refuse({ x: ['<b>Taken</b>'] })`);
  await page.locator('[name=other]').press('b');
  await page.evaluate('accept()');

  await expect(page.locator('#note')).toHaveText('<b>Taken</b>');
  await expect(input).toHaveAttribute('aria-describedby', 'note hint');
  await expect(page.locator('[aria-invalid=true]')).toHaveAttribute('name', 'x');
  expect(await validity(input)).toBe('<b>Taken</b>');

  await retype(input, 'c');
  await expect(page.locator('#note')).toBeEmpty();
  await expect(input).toHaveAttribute('aria-describedby', 'hint');
  await expect(page.locator('[aria-invalid], :invalid')).toHaveCount(0);
  expect(await page.evaluate('uploads')).toEqual([{ x: 'a' }, { other: 'b' }, { x: 'c' }]);
});

test("an invalid entry has the browser's message, also as the field's error", async ({
  page,
  stage,
}) => {
  const input = await open({ page, stage }, NOTED);
  await input.press('1');
  const message = await validity(input);
  expect(message).not.toBe('');
  await expect(page.locator('#note')).toHaveText(message);
  expect(await page.evaluate(`vm.field('x').error`)).toBe(message);

  await page.evaluate('bound.unsubscribe()');
  await expect(page.locator('#note')).toBeEmpty();
  await expect(input).not.toHaveAttribute('aria-invalid');
  expect(await page.evaluate('vm.save()')).toBe(true);
});

test('an issue of validate shows while the typing goes on', async ({ page, stage }) => {
  await stage(`<form><input name="x" aria-describedby="note"><p id="note"></p></form>`);
  await page.evaluate(() => {
    const validate = ({ x }) => (x.length < 3 ? { x: 'Too short' } : {});
    bindForm($('form'), start({ x: '' }, { validate }));
  });
  await page.locator('input').pressSequentially('ab');
  await expect(page.locator('#note')).toHaveText('Too short');
  await page.keyboard.type('c');
  await expect(page.locator('#note')).toBeEmpty();
  expect(await page.evaluate('uploads')).toEqual([{ x: 'abc' }]);
});

test('with no place for the message, a hint stays as it is', async ({ page, stage }) => {
  const html = '<input name="x" aria-describedby="hint"><p id="hint">Letters</p>';
  const input = await open({ page, stage }, html);
  await input.press('a');
  await page.evaluate(`refuse({ x: ['Taken'] })`);
  await expect(input).toHaveAttribute('aria-description', 'Taken');
  await expect(page.locator('#hint')).toHaveText('Letters');
});

for (const [name, submit] of Object.entries({
  'a click': (page) => page.getByRole('button').click(),
  Enter: (page) => page.keyboard.press('Enter'),
})) {
  test(`${name} submits a refused value again`, async ({ page, stage }) => {
    const input = await open({ page, stage }, NOTED, { onReject: 'keep' });
    await input.press('a');
    await page.evaluate(`refuse({ x: ['Taken'] })`);
    await submit(page);
    expect(await page.evaluate('uploads')).toEqual([{ x: 'a' }, { x: 'a' }]);
  });
}

test("the page's own custom validity holds an entry back", async ({ page, stage }) => {
  const input = await open({ page, stage }, NOTED);
  await page.evaluate(() => {
    const check = ({ target }) => target.setCustomValidity(target.value === 'ab' ? 'Not ab' : '');
    addEventListener('input', check, true);
  });
  await input.press('a');
  await page.evaluate(`refuse({ x: ['Taken'] })`);
  await input.press('b');
  await expect(page.locator('#note')).toHaveText('Not ab');
  expect(await validity(input)).toBe('Not ab');
  expect(await page.evaluate('uploads')).toEqual([{ x: 'a' }]);
});
