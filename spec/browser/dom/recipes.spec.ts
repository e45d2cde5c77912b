// The recipes of docs/forms.md, run as they are printed.
import { readFileSync } from 'node:fs';
import { bundle } from '../support/serve.js';
import { expect, test } from './stage.js';

const manual = readFileSync('docs/forms.md', 'utf8');
const COUNTRY = `<select name="country"><option></option><option>Italy</option><option>Norway</option></select>`;

/** Runs the recipe after `bindForm`, and then lets the first load give `stored`. */
async function cook({ page, stage }, heading, html, initial, stored, imports = '') {
  const recipe = /```js\n(.*?)```/s.exec(manual.split(`### ${heading}`)[1])[1];
  await stage(`<form>${html}</form>`, '', { isStrict: false });
  await page.addScriptTag({
    content: await bundle(`${imports}
      const [form] = document.forms;
      const settings = startLoading(${JSON.stringify(initial)});
      const citiesIn = (country) => ({ Italy: ['Rome'], Norway: ['Oslo', 'Bergen'] })[country] ?? [];
      bindForm(form, settings);
      ${recipe}`),
  });
  await page.evaluate((stored) => loaded(stored), stored);
}

test('a dependent select is cleared by the user, and not by a load or a push', async ({
  page,
  stage,
}) => {
  const html = `${COUNTRY}<select name="city"></select>`;
  const [initial, stored] = [
    { country: '', city: '' },
    { country: 'Norway', city: 'Bergen' },
  ];
  await cook({ page, stage }, 'A select that depends', html, initial, stored);
  await expect(page.locator('[name=city]')).toHaveValue('Bergen');
  await page.evaluate(`push({ country: 'Italy', city: 'Rome' })`);
  await expect(page.locator('[name=city]')).toHaveValue('Rome');
  expect(await page.evaluate('intents')).toEqual([]);

  await page.locator('[name=country]').selectOption('Norway');
  await page.locator('[name=city]').selectOption('Oslo');
  expect(await page.evaluate('intents')).toEqual([
    { country: 'Norway' },
    { city: '' },
    { city: 'Oslo' },
  ]);
});

test('Select2 shows the field, and sends a choice once', async ({ page, stage }) => {
  const imports = `import $ from 'jquery'; import install from 'select2'; install(window, $);`;
  await cook({ page, stage }, 'A widget', COUNTRY, { country: '' }, { country: 'Norway' }, imports);
  const shown = page.locator('.select2-selection__rendered');
  await expect(shown).toHaveText('Norway');
  await shown.click();
  await page.keyboard.type('It');
  await page.keyboard.press('Enter');
  await expect(shown).toHaveText('Italy');
  await page.evaluate('refuse()');
  await expect(shown).toHaveText('Norway');
  expect(await page.evaluate('intents')).toEqual([{ country: 'Italy' }]);
});

test('a timestamp is shown as a day, and is sent only when that is edited', async ({
  page,
  stage,
}) => {
  const stored = { due: '2030-01-02T09:30:00Z' };
  const imports = `import { map } from 'rxjs';`;
  await cook(
    { page, stage },
    'A date that',
    '<input id="due" type="date">',
    { due: null },
    stored,
    imports,
  );
  const input = page.locator('#due');
  await expect(input).toHaveValue('2030-01-02');
  await input.focus();
  await input.blur();
  await input.fill('2031-03-04');
  await input.fill('');
  expect(await page.evaluate('intents')).toEqual([{ due: '2031-03-04T00:00:00Z' }, { due: null }]);
});
