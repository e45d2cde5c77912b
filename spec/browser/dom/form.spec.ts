import { expect, test } from './stage.js';
import { retype } from './typing.js';

const FORM = `<form id="f">
  <input name="title" required><input name="done" type="checkbox">
  <button name="action">Save</button><button type="reset">Cancel</button></form>`;

async function open({ page, stage }, html, initial, options = {}) {
  await stage(html);
  await page.evaluate(
    ([initial, options]) => void (window.bound = bindForm($('form'), start(initial, options))),
    [initial, options],
  );
}

test("marks each control with its own field's status", async ({ page, stage }) => {
  await open({ page, stage }, FORM, { title: 'a', done: false }, { upload: 'manual' });
  const statuses = () =>
    page.locator('input').evaluateAll((all) => all.map((it) => it.dataset.status));
  expect(await statuses()).toEqual(['saved', 'saved']);
  await page.getByRole('checkbox').click();
  expect(await statuses()).toEqual(['saved', 'unsaved']);
  await page.getByText('Save').click();
  expect(await statuses()).toEqual(['saved', 'saving']);
  await page.evaluate('refuse()');
  expect(await statuses()).toEqual(['saved', 'failed']);
});

test('submit saves every edit in one upload, and stays on the page', async ({ page, stage }) => {
  await open({ page, stage }, FORM, { title: 'a', done: false }, { upload: 'manual' });
  await page.getByRole('checkbox').click();
  await retype(page.getByRole('textbox'), 'b');
  expect(await page.evaluate('uploads')).toEqual([]);
  await page.evaluate(`addEventListener('submit', (it) => (window.stayed = it.defaultPrevented))`);
  await page.keyboard.press('Enter');
  expect(await page.evaluate('[uploads, stayed]')).toEqual([[{ title: 'b', done: true }], true]);
});

test("a dialog's form saves and closes", async ({ page, stage }) => {
  const html = `<dialog open>${FORM.replace('<form', '<form method="dialog"')}</dialog>`;
  await open({ page, stage }, html, { title: 'a', done: false }, { upload: 'manual' });
  await page.getByRole('checkbox').click();
  await page.getByText('Save').click();
  await expect(page.locator('dialog')).toBeHidden();
  expect(await page.evaluate('uploads')).toEqual([{ done: true }]);
});

for (const [method, buttons, saves] of [
  ['', '<button value="cancel" formmethod="dialog">Go</button>', false],
  ['', '<button formmethod="dialog">Go</button><button>Save</button>', false],
  ['', '<button formmethod="dialog">Go</button>', true],
  ['dialog', '<button value="cancel">Go</button><button>Save</button>', false],
  ['dialog', '<button formnovalidate>Go</button><button>Save</button>', false],
  ['dialog', '<button value="cancel">Cancel</button><button value="ok">Go</button>', true],
]) {
  test(`in a dialog, method="${method}" and ${buttons} saves: ${saves}`, async ({
    page,
    stage,
  }) => {
    const html = `<dialog open><form method="${method}"><input name="on" type="checkbox">${buttons}`;
    await open({ page, stage }, html, { on: false }, { upload: 'manual' });
    await page.getByRole('checkbox').click();
    await page.getByText('Go').click();
    await expect(page.locator('dialog')).toBeHidden();
    expect(await page.evaluate('uploads')).toEqual(saves ? [{ on: true }] : []);
  });
}

test('a tick that a later listener takes back is not saved', async ({ page, stage }) => {
  await open({ page, stage }, FORM, { title: 'a', done: false }, { upload: 'manual' });
  await page.evaluate(`addEventListener('change', ({ target }) => (target.checked = false))`);
  await page.getByRole('checkbox').click();
  await expect(page.getByRole('checkbox')).not.toBeChecked();
  expect(await page.evaluate('[vm.state.values.done, vm.state.unsaved]')).toEqual([false, []]);
});

for (const [name, act, title] of [
  ['reset', (page) => page.getByText('Cancel').click(), 'pushed'],
  ['discard()', (page) => page.evaluate('vm.discard()'), 'pushed'],
  ['clear()', (page) => page.evaluate('vm.clear()'), 'a'],
]) {
  test(`${name} drops edits and drafts`, async ({ page, stage }) => {
    await open({ page, stage }, FORM, { title: 'a', done: true }, { upload: 'manual' });
    await page.evaluate(`push({ title: 'pushed' })`);
    await page.getByRole('checkbox').click();
    await retype(page.getByRole('textbox'), '');
    await act(page);
    await expect(page.getByRole('textbox')).toHaveValue(title);
    await expect(page.getByRole('checkbox')).toBeChecked();
    expect(await page.evaluate('[uploads, vm.state.unsaved]')).toEqual([[], []]);
  });
}

test('reset clears a half-typed number when nothing is unsaved', async ({ page, stage }) => {
  await open({ page, stage }, '<form><input name="n" type="number"></form>', { n: null });
  await page.locator('input').pressSequentially('-');
  expect(await page.evaluate(`$('input').validity.badInput`)).toBe(true);
  await page.evaluate(`$('form').reset()`);
  expect(await page.evaluate(`$('input').validity.badInput`)).toBe(false);
});

test('a page can veto a reset', async ({ page, stage }) => {
  await open({ page, stage }, FORM, { title: 'a', done: false }, { upload: 'manual' });
  await page.evaluate(`addEventListener('reset', (it) => it.preventDefault(), true)`);
  await page.getByRole('checkbox').click();
  await page.getByText('Cancel').click();
  expect(await page.evaluate('vm.state.unsaved')).toEqual(['done']);
});

test('follows controls that are added, renamed and removed', async ({ page, stage }) => {
  await open({ page, stage }, '<form></form>', { a: 'A', b: 'B' });
  await page.evaluate(`window.input = add(add($('form'), 'p'), 'input', { name: 'a' }); 0`);
  await expect(page.locator('input')).toHaveValue('A');
  await page.evaluate(`input.name = 'b'`);
  await expect(page.locator('input')).toHaveValue('B');
  await retype(page.locator('input'), 'x');
  await page.evaluate(`void $('main').append(input)`);
  await retype(page.locator('input'), 'y');
  await expect(page.locator('input')).not.toHaveAttribute('data-status');
  expect(await page.evaluate('intents')).toEqual([{ b: 'x' }]);
});

test('a new radio joins its group, and a draft elsewhere stays', async ({ page, stage }) => {
  const html = '<form><input name="t" required><input type="radio" name="r" value="1"></form>';
  await open({ page, stage }, html, { t: 'a', r: 2 });
  await retype(page.getByRole('textbox'), '');
  await page.evaluate(`void add($('form'), 'input', { type: 'radio', name: 'r', value: 2 })`);
  await expect(page.getByRole('radio').last()).toBeChecked();
  await expect(page.getByRole('textbox')).toHaveValue('');
});

test('binds controls that join through the form attribute', async ({ page, stage }) => {
  const html = '<form id="f"><input name="a" form="g" id="theirs"></form><form id="g"></form>';
  await open({ page, stage }, html, { a: 'A' });
  await page.evaluate(
    `add($('main'), 'input', { name: 'a', id: 'ours' }).setAttribute('form', 'f')`,
  );
  await expect(page.locator('#ours')).toHaveValue('A');
  await expect(page.locator('#theirs')).toHaveValue('');
});

test('binds a custom element once it is defined, and shows its status', async ({ page, stage }) => {
  await open({ page, stage }, '<form><intent-toggle name="a">A</intent-toggle></form>', {
    a: true,
  });
  await page.evaluate('defineToggle()');
  await expect(page.getByRole('switch')).toBeChecked();
  await page.getByRole('switch').click();
  await expect(page.locator('[part=status]')).toBeVisible();
  expect(await page.evaluate('uploads')).toEqual([{ a: false }]);
});

test("a field with no value shows the markup's default, also after a rollback", async ({
  page,
  stage,
}) => {
  const html = `<form><input name="t" value="default"><input name="token" type="hidden" value="k">
    <input type="checkbox" name="l" value="a"><input type="checkbox" name="l" value="b"></form>`;
  await open({ page, stage }, html, {});
  await retype(page.getByRole('textbox'), 'x');
  await page.evaluate('refuse()');
  await page.getByRole('checkbox').last().click();
  await expect(page.getByRole('textbox')).toHaveValue('default');
  await expect(page.locator('[name=token]')).toHaveValue('k');
  expect(await page.evaluate('uploads')).toEqual([{ t: 'x' }, { l: ['b'] }]);
});

test('a password is sent only if the document has its field', async ({ page, stage }) => {
  const html =
    '<form><input name="stray" type="password"><input name="key" type="password"></form>';
  await open({ page, stage }, html, { key: '' });
  await page.locator('[name=stray]').press('a');
  await page.evaluate(`$('[name=stray]').type = 'text'`);
  await page.locator('[name=stray]').press('b');
  await page.locator('[name=key]').press('c');
  expect(await page.evaluate('intents')).toEqual([{ key: 'c' }]);
});

test("leaves a checkbox's hidden twin alone", async ({ page, stage }) => {
  const html =
    '<form><input type="hidden" name="a" value="0"><input type="checkbox" name="a"></form>';
  await open({ page, stage }, html, { a: false });
  await page.getByRole('checkbox').click();
  await expect(page.locator('[type=hidden]')).toHaveValue('0');
  expect(await page.evaluate('uploads')).toEqual([{ a: true }]);
});

test('two controls of one field follow each other', async ({ page, stage }) => {
  const html = '<form><input type="range" name="n"><input type="number" name="n"></form>';
  await open({ page, stage }, html, { n: 1 });
  await page.getByRole('slider').press('ArrowRight');
  await expect(page.getByRole('spinbutton')).toHaveValue('2');
  expect(await page.evaluate('intents')).toEqual([{ n: 2 }]);
});

test('names that mean something to a form or an object are only names', async ({ page, stage }) => {
  const names = ['elements', 'contains', 'method', 'constructor', '__proto__'];
  const html = `<form>${names.map((name) => `<input name="${name}">`).join('')}</form>`;
  await open({ page, stage }, html, {});
  for (const name of names) await page.locator(`[name=${name}]`).press('x');
  expect(await page.evaluate('vm.state.unsaved')).toEqual(names);
});

for (const end of ['bound.unsubscribe()', 'vm.dispose()']) {
  test(`${end} gives the form back to the browser`, async ({ page, stage }) => {
    await open({ page, stage }, FORM, { title: 'a', done: false });
    await page.evaluate(`${end}; void add($('form'), 'input', { name: 'title' })`);
    await page.getByRole('checkbox').click();
    await expect(page.getByRole('checkbox')).toBeChecked();
    await page.getByText('Cancel').click();
    await expect(page.getByRole('textbox').first()).toHaveValue('');
    await expect(page.locator('[data-status]')).toHaveCount(0);
    expect(await page.evaluate('[intents, bound.closed]')).toEqual([[], true]);
  });
}
