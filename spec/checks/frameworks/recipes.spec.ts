import { expect, renderOnServer, test } from './site.js';

/** For each framework: how a server renders its recipe, and how a page starts and stops it. */
const FRAMEWORKS = {
  React: {
    server: `import { renderToString } from 'react-dom/server';
             import Settings from './Settings.tsx';
             export const html = renderToString(<Settings />);`,
    page: `import { StrictMode } from 'react';
           import { createRoot, hydrateRoot } from 'react-dom/client';
           import Settings from './Settings.tsx';
           function start(hydrates) {
             const tree = <StrictMode><Settings /></StrictMode>;
             const app = hydrates ? hydrateRoot(root, tree) : createRoot(root);
             if (!hydrates) app.render(tree);
             return () => app.unmount();
           }`,
  },
  Vue: {
    server: `import { createSSRApp } from 'vue';
             import { renderToString } from 'vue/server-renderer';
             import Settings from './Settings.vue';
             export const html = renderToString(createSSRApp(Settings));`,
    page: `import { createApp, createSSRApp } from 'vue';
           import Settings from './Settings.vue';
           function start(hydrates) {
             const app = (hydrates ? createSSRApp : createApp)(Settings);
             app.mount(root);
             return () => app.unmount();
           }`,
  },
  Svelte: {
    server: `import { render } from 'svelte/server';
             import Settings from './Settings.svelte';
             export const html = render(Settings).body;`,
    page: `import { hydrate, mount, unmount } from 'svelte';
           import Settings from './Settings.svelte';
           function start(hydrates) {
             const app = (hydrates ? hydrate : mount)(Settings, { target: root });
             return () => unmount(app);
           }`,
  },
};

for (const [name, framework] of Object.entries(FRAMEWORKS)) {
  for (const hydrates of [false, true]) {
    test(`the recipe for ${name}, ${hydrates ? 'hydrated' : 'rendered in the browser'}`, async ({
      page,
      site,
    }) => {
      const html = hydrates ? await renderOnServer(framework.server) : '';
      const script = `${framework.page}
        import { settings } from './view-model';
        Object.assign(window, { settings, start });`;
      await site.open(script, html);
      // The hard case for hydration: the values are no longer those that the server rendered.
      await page.waitForFunction(`settings.state.values.name === 'Ada'`);
      await page.evaluate(`void (window.stop = start(${hydrates}))`);

      const [heading, input, toggle] = ['heading', 'textbox', 'switch'].map((it) =>
        page.getByRole(it),
      );
      await expect(heading).toHaveText('Hello Ada');
      await expect(input).toHaveValue('Ada');
      await expect(toggle).toBeChecked();

      await toggle.click();
      await expect.poll(() => site.writes).toEqual([{ email: false }]);

      // The reply trims the space, and must not take it from under the user's fingers.
      await input.press('End');
      await input.pressSequentially(' ');
      await expect.poll(() => site.writes.at(-1)).toEqual({ name: 'Ada ' });
      await expect(input).toHaveAttribute('data-status', 'saved');
      await input.pressSequentially('King');
      await expect(heading).toHaveText('Hello Ada King');
      await expect.poll(() => site.saved).toEqual({ name: 'Ada King', email: false });
      await input.blur();

      const writes = site.writes.length;
      await page.evaluate(`settings.serverSync$.next({ name: 'Grace', email: true })`);
      await expect(heading).toHaveText('Hello Grace');
      await expect(input).toHaveValue('Grace');
      await expect(toggle).toBeChecked();
      expect(site.writes).toHaveLength(writes);

      const removed = await input.elementHandle();
      await page.evaluate('stop()');
      await page.evaluate(`settings.serverSync$.next({ name: 'Later' })`);
      expect(await removed.evaluate((it) => it.value)).toBe('Grace');
    });
  }
}
