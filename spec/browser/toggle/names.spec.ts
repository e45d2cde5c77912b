// Playwright computes names by itself. A screen reader gets those of the browser's own tree.
import { expect, test } from '../dom/stage.js';
import { VARIANTS } from './variants.js';

test.skip(({ browserName }) => browserName === 'firefox', 'Only CDP shows the tree');

async function controlsIn(page) {
  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send('Accessibility.getFullAXTree');
  return nodes
    .filter(
      ({ role, ignored }) => !ignored && /^(switch|checkbox|button|textbox)$/.test(role?.value),
    )
    .map(({ name, description }) => [name.value.trim(), description?.value ?? ''])
    .sort();
}

const SLOTS = `<span slot="description">Weekly</span>
  <span slot="on-caption">Yes</span><span slot="off-caption">No</span>
  <img slot="on-icon" alt="Bell"><img slot="off-icon" alt="No bell">`;

for (const attributes of ['', 'checked', 'hide-label', 'label-position="start"']) {
  test(`only the label names <intent-toggle ${attributes}>, in every variant`, async ({
    page,
    stage,
  }) => {
    const toggle = ([variant]) =>
      `<intent-toggle variant="${variant}" ${attributes}>Mail${SLOTS}</intent-toggle>`;
    await stage(VARIANTS.map(toggle).join(''));
    await page.evaluate('defineToggle()');
    expect(await controlsIn(page)).toEqual(VARIANTS.map(() => ['Mail', 'Weekly']));
  });
}

test('a label outside names it, and a description that comes later describes it', async ({
  page,
  stage,
}) => {
  await stage(`<label>Mail <intent-toggle></intent-toggle></label>
    <label for="b">News</label><intent-toggle id="b"></intent-toggle>`);
  await page.evaluate(() => {
    defineToggle();
    for (const toggle of document.querySelectorAll('intent-toggle')) {
      add(toggle, 'span', { slot: 'description', textContent: 'Weekly' });
    }
  });
  expect(await controlsIn(page)).toEqual([
    ['Mail', 'Weekly'],
    ['News', 'Weekly'],
  ]);
});

test('a refusal describes its control, and leaves the name alone', async ({ page, stage }) => {
  await stage(`<form><intent-toggle name="a" aria-errormessage="note">Mail${SLOTS}</intent-toggle>
    <p id="note"></p><label>Site <input name="b"></label></form>`);
  await page.evaluate(() => {
    defineToggle();
    bindForm($('form'), start({ a: false, b: '' }));
    vm.userIntent$.next({ a: true, b: 'x' });
    refuse({ a: ['Not in your plan'], b: ['Taken'] });
  });
  const [[name, description], input] = await controlsIn(page);
  expect([name, input]).toEqual(['Mail', ['Site', 'Taken']]);
  expect(description).toMatch(/^(Weekly Not in your plan|Not in your plan Weekly)$/);
});
