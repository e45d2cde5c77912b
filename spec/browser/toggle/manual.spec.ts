// What docs/toggle.md and the manifest made from it say, held against the element itself.
import { readFileSync } from 'node:fs';
import { expect, test } from '../dom/stage.js';
import { VARIANTS, open } from './variants.js';

const manual = readFileSync('docs/toggle.md', 'utf8');
const cssUnder = (heading) => /```css\n(.*?)```/s.exec(manual.split(`### ${heading}\n`)[1])[1];

test('the manifest names what the element has', async ({ page, stage }) => {
  const [element] = JSON.parse(readFileSync('custom-elements.json', 'utf8')).modules[0]
    .declarations;
  const names = (kind) => element[kind].map(({ name }) => name).sort();
  const html = VARIANTS.map(([name]) => `<intent-toggle variant="${name}"></intent-toggle>`);
  await open({ page, stage }, html.join(''));

  const found = await page.evaluate(() => {
    const roots = [...document.querySelectorAll('intent-toggle')].map((it) => it.shadowRoot);
    const all = (read) => [...new Set(roots.flatMap(read))].sort();
    return {
      slots: all((root) => [...root.querySelectorAll('slot')].map(({ name }) => name)),
      cssParts: all((root) => [...root.querySelectorAll('[part]')].map(({ part }) => part.value)),
      cssProperties: all((root) =>
        root.adoptedStyleSheets
          .flatMap(({ cssRules }) => [...cssRules])
          .flatMap(({ cssText }) => cssText.match(/--toggle-[\w-]+/g) ?? []),
      ),
    };
  });
  for (const [kind, actual] of Object.entries(found)) expect(names(kind), kind).toEqual(actual);
  const isMissing = (members) => members.filter((name) => !(name in toggle));
  expect(await page.evaluate(isMissing, names('members'))).toEqual([]);
});

test('with the rules for an undefined toggle, nothing moves when it is defined', async ({
  page,
  stage,
}) => {
  const hint = '<span slot="description">Once a day</span>';
  await stage(
    `<p><intent-toggle><b>Inline</b></intent-toggle> <i>after</i></p>
     <p><intent-toggle variant="symbol"><b>Described</b>${hint}<u slot="icon">+</u></intent-toggle></p>
     <intent-toggle label-position="start"><b>A row</b></intent-toggle>
     <intent-toggle label-position="start"><b>A label so long that it has to wrap</b>${hint}</intent-toggle>
     <i>The end</i>`,
    `main { width: 250px; line-height: 1.5 } ${cssUnder('Before it is defined')}`,
  );
  const places = () =>
    page
      .locator('intent-toggle, b, i, [slot=description]')
      .evaluateAll((elements) =>
        elements
          .map((it) => it.getBoundingClientRect())
          .flatMap(({ x, y, width, height }) => [x, y, width, height]),
      );
  const before = await places();
  await page.evaluate('defineToggle()');
  expect(await places()).toEqual(before.map((it) => expect.closeTo(it, 0)));
});

test('the spring carries the thumb too far, but not off its track', async ({ page, stage }) => {
  await open({ page, stage }, '<intent-toggle>A</intent-toggle>', cssUnder('A spring'));
  const gaps = await page.locator('[part=thumb]').evaluate((thumb) => {
    thumb.getBoundingClientRect();
    toggle.checked = true;
    const [slide] = thumb.getAnimations();
    return Array.from({ length: 46 }, (_, step) => {
      slide.currentTime = step * 10;
      return thumb.parentNode.getBoundingClientRect().right - thumb.getBoundingClientRect().right;
    });
  });
  expect(Math.min(...gaps)).toBeLessThan(gaps.at(-1) - 1);
  expect(Math.min(...gaps)).toBeGreaterThan(0);
});
