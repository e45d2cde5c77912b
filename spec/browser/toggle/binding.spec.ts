import { expect, test } from '../dom/stage.js';
import { open } from './variants.js';

async function bound({ page, stage }, options = {}) {
  const toggle = await open({ page, stage }, '<form><intent-toggle>A</intent-toggle></form>');
  await page.evaluate((it) => void (toggle.binding = start({ a: false }, it).field('a')), options);
  return toggle;
}

test('a push moves it with no event and no upload', async ({ page, stage }) => {
  const toggle = await bound({ page, stage });
  await page.evaluate('push({ a: true })');
  await expect(toggle).toBeChecked();
  expect(await page.evaluate('[events, uploads]')).toEqual([[], []]);
});

test('shows saving, then failure, and goes back with its focus', async ({ page, stage }) => {
  const toggle = await bound({ page, stage });
  const badge = page.locator('[part=status]');
  await expect(badge).toBeHidden();
  await toggle.click();
  await expect(toggle).toHaveAttribute('data-status', 'saving');
  await expect(badge).toBeVisible();

  await page.evaluate('refuse()');
  await expect(toggle).not.toBeChecked();
  await expect(toggle).toBeFocused();
  await expect(toggle).toHaveAttribute('aria-invalid', 'true');
  expect(await badge.evaluate((it) => getComputedStyle(it, '::before').content)).toBe('"!"');

  await page.evaluate('vm.dismissError()');
  await expect(badge).toBeHidden();
  await expect(toggle).not.toHaveAttribute('aria-invalid');
  expect(await page.evaluate('[uploads, events.length]')).toEqual([[{ a: true }], 3]);
});

test('can be flipped again while it saves', async ({ page, stage }) => {
  const toggle = await bound({ page, stage });
  await toggle.click();
  await toggle.click();
  await page.evaluate('accept()');
  expect(await page.evaluate('uploads')).toEqual([{ a: true }, { a: false }]);
});

test('an ignored intent moves nothing and fires no change', async ({ page, stage }) => {
  const toggle = await bound({ page, stage }, { lock: true });
  await toggle.click();
  await page.evaluate('events.length = 0');
  await toggle.click();
  await expect(toggle).toBeChecked();
  expect(await page.evaluate('events')).toEqual(['beforechange true']);
});

test('without optimism it waits for the server', async ({ page, stage }) => {
  const toggle = await bound({ page, stage }, { optimistic: false });
  await toggle.click();
  await expect(toggle).not.toBeChecked();
  await page.evaluate('accept()');
  await expect(toggle).toBeChecked();
});

test('neither a property write nor a reset overrules the binding', async ({ page, stage }) => {
  const toggle = await bound({ page, stage });
  await page.evaluate(`push({ a: true }); toggle.checked = false; $('form').reset()`);
  await expect(toggle).toBeChecked();
  expect(await page.evaluate('intents')).toEqual([]);
});

test('keeps its value and drops the status when the binding goes', async ({ page, stage }) => {
  const toggle = await bound({ page, stage });
  await toggle.click();
  await page.evaluate('toggle.binding = null; refuse()');
  await expect(toggle).toBeChecked();
  await expect(toggle).not.toHaveAttribute('data-status');
});

test('subscribes only while it is in the page', async ({ page, stage }) => {
  const toggle = await open({ page, stage }, '<intent-toggle>A</intent-toggle>');
  const observed = await page.evaluate(() => {
    const value$ = new BehaviorSubject(false);
    toggle.binding = binding({ get: () => value$.value, value$, set: (it) => value$.next(it) });
    const before = value$.observed;
    toggle.remove();
    const removed = value$.observed;
    value$.next(true);
    $('main').append(toggle);
    return [before, removed, value$.observed];
  });
  expect(observed).toEqual([true, false, true]);
  await expect(toggle).toBeChecked();
});

test('keeps properties that were set before it was defined', async ({ page, stage }) => {
  await stage('<intent-toggle id="a">A</intent-toggle><my-switch id="b">B</my-switch>');
  await page.evaluate(() => {
    Object.assign($('#a'), { checked: true, variant: 'checkbox', disabled: true, busy: true });
    $('#b').binding = start({ b: true }).field('b');
    defineToggle();
    defineToggle();
    defineToggle('my-switch');
  });
  await expect(page.getByRole('checkbox', { checked: true, disabled: true })).toHaveAttribute(
    'busy',
  );
  await page.getByRole('switch', { checked: true }).click();
  await page.evaluate(`$('#a').checked = false`);
  await expect(page.getByRole('checkbox')).not.toBeChecked();
  expect(await page.evaluate('uploads')).toEqual([{ b: false }]);
});

test('an edit that waits looks pending', async ({ page, stage }) => {
  const toggle = await bound({ page, stage }, { upload: 'manual' });
  await toggle.click();
  await expect(toggle).toHaveAttribute('data-status', 'unsaved');
  await expect(page.locator('[part=status]')).toBeVisible();
  await page.evaluate('vm.save(); accept()');
  await expect(page.locator('[part=status]')).toBeHidden();
});

for (const [name, wire] of Object.entries({
  'on a field': `toggle.binding = confirmSet(field, ask)`,
  'inside other wrappers': `toggle.binding = didSet(confirmSet(confirmSet(field, ask), () => true), () => {})`,
  'through bind()': `void bind(toggle, confirmSet(field, ask))`,
  'on a plain binding': `toggle.binding = confirmSet(binding({ get: () => field.value, value$: field.value$, set: field.set }), ask)`,
})) {
  test(`an open confirmSet ${name} looks pending`, async ({ page, stage }) => {
    const toggle = await open({ page, stage }, '<intent-toggle>A</intent-toggle>');
    await page.evaluate(`{
      const field = createViewModel({ initial: { a: false } }).field('a');
      const ask = () => new Promise((resolve, reject) => Object.assign(window, { resolve, reject }));
      ${wire}; undefined
    }`);
    for (const [answer, checked] of [
      ['resolve(false)', false],
      ['reject()', false],
      ['resolve(true)', true],
    ]) {
      await toggle.click();
      await expect(page.locator('[part=status]')).toBeVisible();
      await expect(toggle).not.toBeChecked();
      await page.evaluate(answer);
      await expect(page.locator('[part=status]')).toBeHidden();
      await expect(toggle).toBeChecked({ checked });
    }
  });
}
