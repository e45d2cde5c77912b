import { expect, test } from './stage.js';
import { retype } from './typing.js';

const RADIOS = `<fieldset id="c">
  <input type="radio" name="r" value="1" id="one"><input type="radio" name="r" value="2" id="two">
  <input type="radio" name="r" value="3"></fieldset>`;
const OPTIONS = '<option>1</option><option>2</option><option>3</option>';
const CHECKED = `[...document.querySelectorAll(':checked')].map((it) => it.value).join()`;

// `shown` reads the control; `looks` is what it gives for the initial, the edited and the pushed value.
const KINDS = {
  checkbox: {
    html: '<input id="c" type="checkbox">',
    values: [false, true, true],
    act: (control) => control.click(),
    shown: 'c.checked',
  },
  'checkbox list': {
    html: RADIOS.replaceAll('radio', 'checkbox'),
    values: [[3], [2, 3], [1]],
    looks: ['3', '2,3', '1'],
    act: (control) => control.locator('#two').click(),
    shown: CHECKED,
  },
  'radio group': {
    html: RADIOS,
    values: [1, 2, 3],
    looks: ['1', '2', '3'],
    act: (control) => control.locator('#two').click(),
    shown: CHECKED,
  },
  select: {
    html: `<select id="c">${OPTIONS}</select>`,
    values: ['1', '2', '3'],
    act: (control) => control.press('ArrowDown'),
  },
  'select of numbers': {
    html: `<select id="c">${OPTIONS}</select>`,
    values: [1, 2, 3],
    looks: ['1', '2', '3'],
    act: (control) => control.selectOption('2'),
  },
  'select of booleans': {
    html: '<select id="c"><option>true</option><option>false</option></select>',
    values: [true, false, false],
    looks: ['true', 'false', 'false'],
    act: (control) => control.selectOption('false'),
  },
  'multiple select': {
    html: `<select id="c" multiple>${OPTIONS}</select>`,
    values: [['2'], ['1', '3'], []],
    looks: ['2', '1,3', ''],
    act: (control) => control.selectOption(['1', '3']),
    shown: CHECKED,
  },
  text: { html: '<input id="c">', values: ['a', '7', '<b>'], act: (it) => retype(it, '7') },
  textarea: {
    html: '<textarea id="c"></textarea>',
    values: ['a', 'b', 'one\ntwo'],
    act: (control) => retype(control, 'b'),
  },
  number: {
    html: '<input id="c" type="number">',
    values: [1, 0, -3],
    looks: ['1', '0', '-3'],
    act: (control) => retype(control, '0'),
  },
  range: {
    html: '<input id="c" type="range">',
    values: [10, 11, 90],
    looks: ['10', '11', '90'],
    act: (control) => control.press('ArrowRight'),
  },
  date: {
    html: '<input id="c" type="date">',
    values: ['2030-01-01', '2031-02-03', '2032-04-05'],
    act: (control) => control.fill('2031-02-03'),
  },
  'custom element with checked': {
    html: '<intent-toggle id="c">Label</intent-toggle>',
    values: [false, true, true],
    act: (control) => control.click(),
    shown: 'c.checked',
  },
  'custom element with value': {
    html: '<star-rating id="c">Stars</star-rating>',
    values: [1, 2, 5],
    act: (control) => control.click(),
  },
};

function defineElements() {
  defineToggle();
  customElements.define(
    'star-rating',
    class extends HTMLElement {
      connectedCallback() {
        this.addEventListener('click', () => this.value++);
      }
      get value() {
        return this.stars ?? 0;
      }
      // Like many in the wild, it fires for a property write too.
      set value(stars) {
        this.stars = Math.min(stars, 5);
        this.dispatchEvent(new Event('change'));
      }
    },
  );
}

for (const [name, kind] of Object.entries(KINDS)) {
  const { html, values, looks = values, act, shown = 'c.value' } = kind;
  // A rollback waits while the caret is in one of these.
  const isTyped = ['text', 'textarea', 'number', 'date'].includes(name);

  test(`${name}: sends the user's edit once, and never a rollback or a push`, async ({
    page,
    stage,
  }) => {
    await stage(html);
    await page.evaluate(defineElements);
    await page.evaluate((x) => void bind($('#c'), start({ x }).field('x')), values[0]);
    expect(await page.evaluate(shown)).toEqual(looks[0]);

    await act(page.locator('#c'));
    expect(await page.evaluate(shown)).toEqual(looks[1]);
    await page.evaluate('refuse()');
    if (isTyped) {
      expect(await page.evaluate(shown)).toEqual(looks[1]);
      await page.locator('#c').blur();
    }
    expect(await page.evaluate(shown)).toEqual(looks[0]);
    await page.evaluate((x) => push({ x }), values[2]);
    await page.locator('h1').click();

    expect(await page.evaluate(shown)).toEqual(looks[2]);
    expect(await page.evaluate('intents')).toEqual([{ x: values[1] }]);
  });

  test(`${name}: goes back after each veto, and asks once for each action`, async ({
    page,
    stage,
  }) => {
    await stage(html);
    await page.evaluate(defineElements);
    await page.evaluate((x) => {
      window.asked = [];
      const refuseAll = (next) => !asked.push(next);
      bind($('#c'), confirmSet(start({ x }).field('x'), refuseAll));
    }, values[0]);

    await act(page.locator('#c'));
    await act(page.locator('#c'));

    expect(await page.evaluate(shown)).toEqual(looks[0]);
    expect(await page.evaluate('asked')).toEqual([values[1], values[1]]);
  });
}

for (const [name, target] of Object.entries({
  'one radio': `[$('#one')]`,
  'each radio in turn': `[...document.querySelectorAll('input')]`,
  'a list of radios': `[document.querySelectorAll('input')]`,
})) {
  test(`binds a group through ${name}`, async ({ page, stage }) => {
    await stage(RADIOS);
    await page.evaluate(`start({ x: 1 }); ${target}.forEach((it) => bind(it, vm.field('x')))`);
    await page.locator('#one').press('ArrowDown');
    expect(await page.evaluate('intents')).toEqual([{ x: 2 }]);
  });
}

test('keeps items that have no option, and numbers after the list was empty', async ({
  page,
  stage,
}) => {
  await stage(`<select multiple>${OPTIONS}</select>`);
  await page.evaluate(() => void bind($('select'), start({ x: [1, 99] }).field('x')));
  await page.locator('select').selectOption('2');
  await page.evaluate(() => vm.field('x').set([]));
  await page.locator('select').selectOption('3');
  expect(await page.evaluate('intents')).toEqual([{ x: [2, 99] }, { x: [] }, { x: [3] }]);
});

test('an empty option stands for null among numbers', async ({ page, stage }) => {
  await stage(`<select><option value="">None</option>${OPTIONS}</select>`);
  await page.evaluate(() => void bind($('select'), start({ x: 1 }).field('x')));
  await page.locator('select').selectOption('None');
  await page.locator('select').selectOption('2');
  expect(await page.evaluate('intents')).toEqual([{ x: null }, { x: 2 }]);
});

test('selects an option that arrives after the value', async ({ page, stage }) => {
  await stage(`<select>${OPTIONS}</select>`);
  await page.evaluate(() => void bind($('select'), start({ x: '4' }).field('x')));
  await expect(page.locator('select')).toHaveValue('');
  await page.evaluate(() => void add($('select'), 'option', { textContent: '4' }));
  await expect(page.locator('select')).toHaveValue('4');
  expect(await page.evaluate('intents')).toEqual([]);
});

test('a value that the control cannot show is not sent back changed', async ({ page, stage }) => {
  await stage('<input type="range" step="5"><star-rating></star-rating>');
  await page.evaluate(defineElements);
  await page.evaluate(() => {
    bind($('input'), start({ x: 7 }).field('x'));
    bind($('star-rating'), vm.field('x'));
  });
  await page.locator('input').focus();
  await page.locator('input').blur();
  expect(await page.evaluate('intents')).toEqual([]);
});

test('waits for a custom element to be defined', async ({ page, stage }) => {
  await stage('<intent-toggle>Late</intent-toggle>');
  await page.evaluate(() => void bind($('intent-toggle'), start({ x: true }).field('x')));
  await page.evaluate('defineToggle()');
  await expect(page.getByRole('switch')).toBeChecked();
  await page.getByRole('switch').click();
  expect(await page.evaluate('intents')).toEqual([{ x: false }]);
});

test('goes back when a lock ignores the intent', async ({ page, stage }) => {
  await stage('<input type="checkbox">');
  await page.evaluate(() => void bind($('input'), start({ x: false }, { lock: true }).field('x')));
  await page.locator('input').click();
  await page.locator('input').click();
  await expect(page.locator('input')).toBeChecked();
});

test('without optimism, a checkbox moves when the server confirms', async ({ page, stage }) => {
  await stage('<input type="checkbox">');
  await page.evaluate(
    `void bind($('input'), start({ x: false }, { optimistic: false }).field('x'))`,
  );
  await page.locator('input').click();
  await expect(page.locator('input')).not.toBeChecked();
  await page.evaluate('accept()');
  await expect(page.locator('input')).toBeChecked();
});

test('an action from inside a subscriber waits its turn and lands', async ({ page, stage }) => {
  await stage('<input type="checkbox">');
  await page.evaluate(() => {
    bind($('input'), start({ x: false, y: false }).field('x'));
    vm.field('y').changes$.subscribe(() => $('input').click());
    push({ y: true });
  });
  await expect(page.locator('input')).toBeChecked();
  expect(await page.evaluate('uploads')).toEqual([{ x: true }]);
});

test("shows the binding again after its form's own reset", async ({ page, stage }) => {
  await stage('<form><input value="markup"></form>');
  await page.evaluate(() => {
    bind($('input'), start({ x: 'saved' }).field('x'));
    $('form').reset();
  });
  await expect(page.locator('input')).toHaveValue('saved');
});

test('lets go on unsubscribing', async ({ page, stage }) => {
  await stage('<input>');
  await page.evaluate(() => {
    bind($('input'), start({ x: 'a' }).field('x')).unsubscribe();
    push({ x: 'b' });
  });
  await expect(page.locator('input')).toHaveValue('a');
  await expect(page.locator('input')).not.toHaveAttribute('data-status');
  await retype(page.locator('input'), 'c');
  expect(await page.evaluate('intents')).toEqual([]);
});
