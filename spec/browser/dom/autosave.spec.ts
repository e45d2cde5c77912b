import { expect, test } from './stage.js';
import { retype } from './typing.js';

const BINDERS = {
  bindForm: `bindForm($('form'), vm)`,
  bind: `['x', 'other'].forEach((name) => bind($('[name=' + name + ']'), vm.field(name)))`,
};

// No debounce ends by itself here. A test stands in for a pause by calling `save()`.
const OPTIONS = { debounceMs: 600_000 };
const pause = (page) => page.evaluate('void vm.save()');

for (const [name, binder] of Object.entries(BINDERS)) {
  async function open({ page, stage }, attributes, x, options = {}, before = '') {
    await stage(`<form><input name="x" ${attributes}><input name="other"><button>Save</button>`);
    await page.evaluate(
      ([x, options]) => void start({ x, other: '' }, options),
      [x, { ...OPTIONS, ...options }],
    );
    await page.evaluate(`${before}; void ${binder}`);
    return page.locator('[name=x]');
  }

  test.describe(name, () => {
    for (const [cause, answer] of Object.entries({
      reply: `accept({ x: 'docs' })`,
      push: `accept(); push({ x: 'docs' })`,
      rollback: 'refuse()',
    })) {
      test(`the ${cause} of its own save waits for blur`, async ({ page, stage }) => {
        const input = await open({ page, stage }, '', 'old');
        await retype(input, 'docs/');
        await pause(page);
        await page.evaluate(answer);
        await page.keyboard.type('intro/');
        await pause(page);
        await page.evaluate(`accept({ x: 'docs/intro' })`);
        await expect(input).toHaveValue('docs/intro/');
        await input.press('Tab');
        await expect(input).toHaveValue('docs/intro');
        await pause(page);
        expect(await page.evaluate('uploads')).toEqual([{ x: 'docs/' }, { x: 'docs/intro/' }]);
      });
    }

    test('submit lets the text catch up', async ({ page, stage }) => {
      const input = await open({ page, stage }, '', '');
      await page.evaluate(`$('form').onsubmit = (event) => event.preventDefault(); 0`);
      await input.pressSequentially('docs/');
      await pause(page);
      await page.evaluate(`accept({ x: 'docs' })`);
      await input.press('Enter');
      await expect(input).toHaveValue('docs');
      expect(await page.evaluate('uploads')).toEqual([{ x: 'docs/' }]);
    });

    test('an entry that turns invalid withdraws its prefix', async ({ page, stage }) => {
      const input = await open({ page, stage }, 'type="number" max="365"', 30);
      await retype(input, '400');
      await expect(input).toHaveAttribute('data-status', 'failed');
      expect(await page.evaluate('vm.save()')).toBe(false);
      expect(await page.evaluate('[uploads, vm.state.values.x]')).toEqual([[], 30]);
      await expect(input).toHaveValue('400');
    });

    test('the draft of a control that was disabled is dropped', async ({ page, stage }) => {
      const input = await open({ page, stage }, 'type="number" max="365"', 30);
      await retype(input, '400');
      await input.evaluate((it) => (it.disabled = true));
      expect(await page.evaluate('vm.save()')).toBe(true);
      await expect(input).toHaveValue('30');
      expect(await page.evaluate('uploads')).toEqual([]);
    });

    test('an earlier unsent entry outlasts that', async ({ page, stage }) => {
      const input = await open({ page, stage }, 'type="number" max="365"', 30);
      await retype(input, '90');
      await input.blur();
      await retype(input, '400');
      await pause(page);
      expect(await page.evaluate('uploads')).toEqual([{ x: 90 }]);
    });

    test('a number that is erased digit by digit is not saved', async ({ page, stage }) => {
      const input = await open({ page, stage }, 'type="number"', 365);
      for (const key of ['End', 'Backspace', 'Backspace', 'Backspace']) await input.press(key);
      await expect(input).toHaveAttribute('data-status', 'unsaved');
      expect(await page.evaluate('vm.save()')).toBe(false);
      await input.blur();
      await expect(input).toHaveValue('365');
      expect(await page.evaluate('vm.save()')).toBe(true);
      expect(await page.evaluate('uploads')).toEqual([]);
    });

    test('emptying a number whose default is null saves null', async ({ page, stage }) => {
      const input = await open({ page, stage }, 'type="number"', null, {}, 'push({ x: 5 })');
      await retype(input, '');
      await input.blur();
      await pause(page);
      await expect(input).toHaveValue('');
      expect(await page.evaluate('uploads')).toEqual([{ x: null }]);
    });

    test('a year is saved once it has all its digits', async ({ page, stage }) => {
      const input = await open({ page, stage }, 'type="date"', '2030-01-01', { debounceMs: 0 });
      await input.press('ArrowRight');
      await page.keyboard.press('ArrowRight');
      await page.keyboard.type('2041');
      await expect(input).toHaveValue('2041-01-01');
      expect(await page.evaluate('intents')).toEqual([{ x: '2041-01-01' }]);
    });

    test('save() takes in text that is being composed', async ({ page, stage }) => {
      const input = await open({ page, stage }, '', '');
      await input.dispatchEvent('compositionstart');
      await input.pressSequentially('ni');
      await expect(input).toHaveAttribute('data-status', 'unsaved');
      await pause(page);
      expect(await page.evaluate('uploads')).toEqual([{ x: 'ni' }]);
    });

    test("a field's discard() drops its own invalid entry only", async ({ page, stage }) => {
      const input = await open({ page, stage }, 'pattern="[a-z]*"', 'old');
      await page.locator('[name=other]').press('a');
      await retype(input, '1');
      await page.evaluate(`vm.field('x').discard()`);
      await expect(input).toHaveValue('old');
      await expect(input).toHaveAttribute('data-status', 'saved');
      expect(await page.evaluate('vm.state.unsaved')).toEqual(['other']);
    });
  });
}

test('a box that is ticked during the first load joins those on the server', async ({
  page,
  stage,
}) => {
  const boxes = ['mon', 'tue', 'wed'].map((it) => `<input type=checkbox name=days value=${it}>`);
  await stage(`<form>${boxes.join('')}</form>`);
  await page.evaluate(`void bindForm($('form'), startLoading({ days: [] }))`);
  await page.getByRole('checkbox').last().click();
  await page.evaluate(`loaded({ days: ['mon', 'tue'] })`);
  await expect(page.locator(':checked')).toHaveCount(3);
  expect(await page.evaluate('uploads')).toEqual([{ days: ['mon', 'tue', 'wed'] }]);
});

test('a control that edits an object overwrites no part with its default', async ({
  page,
  stage,
}) => {
  await stage('<profile-editor></profile-editor>');
  await page.evaluate(() => {
    customElements.define(
      'profile-editor',
      class extends HTMLElement {
        value = undefined;
      },
    );
    const editor = $('profile-editor');
    bind(editor, startLoading({ profile: { name: '', bio: '' } }).field('profile'));
    editor.value = { ...editor.value, name: 'Ada' };
    editor.dispatchEvent(new Event('change'));
    loaded({ profile: { name: '', bio: 'Kept' } });
  });
  expect(await page.evaluate('uploads')).toEqual([{ profile: { name: 'Ada', bio: 'Kept' } }]);
});

test('under deep, a name is a path', async ({ page, stage }) => {
  await stage(`<form><input name="profile.name"><input type="checkbox" name="notify.email.digest">
    <input type="checkbox" name="muted" value="a"><input type="checkbox" name="muted" value="b">`);
  await page.evaluate(() => {
    const initial = { profile: { name: 'A' }, notify: { email: { digest: false } }, muted: ['a'] };
    bindForm($('form'), start(initial, { shape: deep({ sets: ['muted'] }), upload: 'manual' }));
  });
  await retype(page.getByRole('textbox'), 'B');
  for (const box of await page.getByRole('checkbox').all()) await box.click();
  expect(await page.evaluate('vm.state.values')).toEqual({
    profile: { name: 'B' },
    notify: { email: { digest: true } },
    muted: ['b'],
  });
});
