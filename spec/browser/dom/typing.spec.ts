import { expect, test } from './stage.js';
import { retype } from './typing.js';

async function open({ page, stage }, html, initial, options = {}) {
  await stage(`<form>${html}<input name="other" id="other"></form>`);
  await page.evaluate(
    ([x, options]) => void bindForm($('form'), start({ x, other: '' }, options)),
    [initial, options],
  );
  return page.locator('[name=x]');
}

const sent = (page) => page.evaluate('intents.map(({ x }) => x)');
const selection = (input) => input.evaluate((it) => [it.selectionStart, it.selectionEnd]);

test.describe('numbers', () => {
  for (const html of ['<input name="x" type="number" step="any">', '<input name="x">']) {
    test(`${html} sends no empty or half-typed number`, async ({ page, stage }) => {
      const input = await open({ page, stage }, html, 5);
      await retype(input, '');
      await input.pressSequentially('-');
      expect(await sent(page)).toEqual([]);

      await input.pressSequentially('0.50e');
      expect(await page.evaluate('vm.state.values.x')).toBe(-0.5);
      await input.pressSequentially('1');
      await expect(input).toHaveValue('-0.50e1');
      expect(await page.evaluate('vm.state.values.x')).toBe(-5);
      expect(await page.evaluate('intents.some(({ x }) => Object.is(x, -0))')).toBe(false);
    });
  }

  test('an emptied number stays empty while it has focus, then shows the field', async ({
    page,
    stage,
  }) => {
    const input = await open({ page, stage }, '<input name="x" type="number">', 5);
    await retype(input, '');
    await page.evaluate('push({ x: 6 })');
    await expect(input).toHaveValue('');
    await input.press('Tab');
    await expect(input).toHaveValue('6');
    expect(await sent(page)).toEqual([]);
  });

  test('a number out of range is not sent', async ({ page, stage }) => {
    const input = await open(
      { page, stage },
      '<input name="x" type="number" min="10" max="20">',
      10,
    );
    await retype(input, '155');
    expect(await sent(page)).toEqual([15]);
    await expect(input).toHaveValue('155');
  });

  test("the server's clamped reply shows on blur", async ({ page, stage }) => {
    const input = await open({ page, stage }, '<input name="x" type="number">', 1);
    await retype(input, '9');
    await page.evaluate('accept({ x: 5 })');
    await expect(input).toHaveValue('9');
    await input.blur();
    await expect(input).toHaveValue('5');
  });
});

test('an invalid entry stays to be corrected, through pushes to other fields', async ({
  page,
  stage,
}) => {
  const input = await open({ page, stage }, '<input name="x" type="email">', 'a@b');
  await retype(input, 'c@');
  await input.press('Tab');
  await page.evaluate(`push({ x: 'a@b', other: 'pushed' })`);
  await expect(input).toHaveValue('c@');
  expect(await sent(page)).toEqual([]);

  await input.press('End');
  await input.press('d');
  expect(await sent(page)).toEqual(['c@d']);
});

test('a half-erased date is not sent', async ({ page, stage }) => {
  const input = await open({ page, stage }, '<input name="x" type="date">', '2030-01-02');
  await input.press('Backspace');
  await expect(input).toHaveValue('');
  expect(await sent(page)).toEqual([]);
});

test('typing in the middle, and pushes, leave the caret where it is', async ({ page, stage }) => {
  const input = await open({ page, stage }, '<input name="x">', 'ad');
  await input.focus();
  await input.evaluate((it) => it.setSelectionRange(1, 1));
  await page.keyboard.type('b');
  await page.evaluate(`accept({ x: 'abd' }); push({ other: 'pushed' })`);
  await page.keyboard.type('c');
  await expect(input).toHaveValue('abcd');

  await page.keyboard.press('Shift+ArrowLeft');
  await page.evaluate(`accept(); push({ x: 'ABCDEF' })`);
  await expect(input).toHaveValue('ABCDEF');
  expect(await selection(input)).toEqual([2, 3]);
});

test('a server that trims does not eat the space between words', async ({ page, stage }) => {
  const input = await open({ page, stage }, '<input name="x">', 'Ada');
  await input.press('End');
  await input.press('Space');
  await page.evaluate(`accept({ x: 'Ada' })`);
  await expect(input).toHaveValue('Ada ');
  await input.press('Tab');
  await expect(input).toHaveValue('Ada');
});

test('without optimism, text stays as typed until the server has answered', async ({
  page,
  stage,
}) => {
  const input = await open({ page, stage }, '<input name="x">', '', { optimistic: false });
  await input.pressSequentially('abc');
  await page.evaluate('accept()');
  await expect(input).toHaveValue('abc');
  await input.blur();
  await expect(input).toHaveValue('abc');
  await page.evaluate('refuse()');
  await expect(input).toHaveValue('a');
  expect(await page.evaluate('uploads')).toEqual([{ x: 'a' }, { x: 'abc' }]);
});

test('a keystroke that a lock ignores is taken back at once', async ({ page, stage }) => {
  const input = await open({ page, stage }, '<input name="x">', '', { lock: true });
  await input.pressSequentially('ab');
  await expect(input).toHaveValue('a');
});

test.describe('input methods', () => {
  async function compose(page, text) {
    const session = await page.context().newCDPSession(page);
    const end = text.length;
    await session.send('Input.imeSetComposition', { text, selectionStart: end, selectionEnd: end });
  }

  test.describe('real', () => {
    test.skip(({ browserName }) => browserName === 'firefox', 'Only CDP can drive an input method');

    test('text is sent once it is composed, and a push waits', async ({ page, stage }) => {
      const input = await open({ page, stage }, '<input name="x">', '');
      await input.focus();
      await compose(page, 'にほ');
      await page.evaluate(`push({ x: 'pushed' })`);
      await expect(input).toHaveValue('にほ');
      expect(await sent(page)).toEqual([]);
      await page.keyboard.insertText('日本');
      expect(await sent(page)).toEqual(['日本']);
    });

    test('a cancelled composition sends nothing, and shows the push', async ({ page, stage }) => {
      const input = await open({ page, stage }, '<input name="x">', '');
      await input.focus();
      await compose(page, 'に');
      await page.evaluate(`push({ x: 'pushed' })`);
      await compose(page, '');
      await expect(input).toHaveValue('pushed');
      expect(await sent(page)).toEqual([]);
    });
  });

  test('an input event after compositionend sends nothing more', async ({ page, stage }) => {
    const input = await open({ page, stage }, '<input name="x">', '');
    await input.dispatchEvent('compositionstart');
    await input.pressSequentially('ni');
    expect(await sent(page)).toEqual([]);
    await input.dispatchEvent('compositionend');
    await input.dispatchEvent('input');
    expect(await sent(page)).toEqual(['ni']);
  });
});
