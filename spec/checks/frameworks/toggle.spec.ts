// The ways in which a framework hands values to the toggle, other than those of the recipes.
import { expect, test } from './site.js';

/** A page whose `field` is on. The element is defined before `render` has run, or after. */
const script = (render, when) => `
  import { createViewModel } from 'intent-sync';
  import { defineToggle } from 'intent-sync/toggle';
  const field = (window.field = createViewModel({ initial: { on: true } }).field('on'));
  if (${when === 'first'}) defineToggle();
  ${render}
  defineToggle();`;

const vue = (template) => `
  import { createApp, ref } from 'vue/dist/vue.esm-bundler.js';
  const app = createApp({ template: \`${template}\`, setup: () => ({ field, clicks: ref(0), model: (window.model = ref(false)) }) });
  app.config.compilerOptions.isCustomElement = (tag) => tag === 'intent-toggle';
  app.mount(root);`;

const react = (start) => `
  import { useEffect } from 'react';
  import { createRoot, hydrateRoot } from 'react-dom/client';
  await new Promise((rendered) => {
    function App() {
      useEffect(rendered, []);
      return <intent-toggle binding={field} suppressHydrationWarning>A</intent-toggle>;
    }
    ${start};
  });`;

const HYDRATE = react('hydrateRoot(root, <App />)');
const RENDERED = '<intent-toggle>A</intent-toggle>';

async function expectBound(page) {
  await expect(page.getByRole('switch')).toBeChecked();
  await page.getByRole('switch').click();
  expect(await page.evaluate('field.value')).toBe(false);
}

for (const when of ['first', 'late']) {
  for (const type of ['', 'type="checkbox"']) {
    test(`Vue: v-model ${type} holds a boolean, defined ${when}`, async ({ page, site }) => {
      // The count makes Vue render again while the click is still on its way.
      const template = `<p @click="clicks++">{{ clicks }} <intent-toggle v-model="model" ${type} /></p>`;
      await site.open(script(vue(template), when));
      const toggle = page.getByRole('switch');
      await expect(toggle).not.toBeChecked();
      for (const expected of [true, false]) {
        await toggle.click();
        expect(await page.evaluate('model.value')).toBe(expected);
      }
      await page.evaluate('model.value = true');
      await expect(toggle).toBeChecked();
    });
  }

  test(`Vue: :binding.prop works, defined ${when}`, async ({ page, site }) => {
    await site.open(script(vue('<intent-toggle :binding.prop="field" />'), when));
    await expectBound(page);
  });

  test(`React: binding works, defined ${when}`, async ({ page, site }) => {
    await site.open(script(react('createRoot(root).render(<App />)'), when));
    await expectBound(page);
  });
}

test('Vue: v-model keeps the value of a checkbox in an array', async ({ page, site }) => {
  await site.open(
    script(vue('<intent-toggle v-model="model" type="checkbox" value="mon" />'), 'first'),
  );
  await page.evaluate(`model.value = ['tue']`);
  await page.getByRole('switch').click();
  expect(await page.evaluate('[...model.value]')).toEqual(['tue', 'mon']);
});

for (const attribute of [':binding="field"', ':checked="false"']) {
  test(`Vue: ${attribute} says what to do, defined late`, async ({ site }) => {
    const problems = await site.open(script(vue(`<intent-toggle ${attribute} />`), 'late'));
    await expect.poll(() => problems).toEqual([expect.stringMatching(/defineToggle\(\) before/)]);
    problems.length = 0;
  });
}

test('React: a hydrated binding works, defined late', async ({ page, site }) => {
  await site.open(script(HYDRATE, 'late'), RENDERED);
  await expectBound(page);
});

test('React: a hydrated binding takes the flip and says what to do, defined first', async ({
  page,
  site,
}) => {
  const problems = await site.open(
    script(`${HYDRATE}; field.set(false); window.isReady = true;`, 'first'),
    RENDERED,
  );
  await page.waitForFunction('window.isReady');
  await page.getByRole('switch').click();
  expect(await page.evaluate('field.value')).toBe(true);
  await expect.poll(() => problems).toEqual([expect.stringMatching(/from a ref/)]);
  problems.length = 0;
});
