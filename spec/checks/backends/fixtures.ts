import { createViewModel } from 'intent-sync';
import { inspect } from 'intent-sync/devtools';
import { bundle } from '../../browser/support/serve';
import { expect, test as base } from '../../browser/support/test';
import { startBackend } from './backend';

export { expect };

export const stateOf = (page) =>
  page.evaluate(() => ({
    ...settings.state,
    error: settings.state.error?.kind ?? null,
    live: settings.connection.live,
    isFailing: settings.connection.failure !== undefined,
  }));

export const shows = (page, state) => expect.poll(() => stateOf(page)).toMatchObject(state);

export const edit = (page, patch) =>
  page.evaluate((patch) => settings.userIntent$.next(patch), patch);

export const save = (page) => page.evaluate(() => settings.save());

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern
  start: async ({}, use) => {
    let backend;
    await use(async (options) => (backend = await startBackend(options)));
    await backend?.remove();
  },

  /**
   * Makes a view-model in this process, and waits for its first load. When the test ends, `inspect`
   * must have warned of what `warns` matches, or with none of nothing.
   */
  // eslint-disable-next-line no-empty-pattern -- as above
  connect: async ({}, use) => {
    const opened = [];
    await use(async (options, { warns = undefined } = {}) => {
      const model = createViewModel(options);
      const warnings = [];
      inspect(model, { console: { log: () => undefined, warn: (text) => warnings.push(text) } });
      opened.push({ model, warnings, warns });
      await expect.poll(() => model.connection.ready).toBe(true);
      return model;
    });
    for (const { model } of opened) model.clear();
    for (const { warnings, warns } of opened) {
      if (warns) expect(warnings.join('\n')).toMatch(warns);
      else expect(warnings).toEqual([]);
    }
  },

  /** Runs a wiring from the manual, as `openPage` does. */
  openDevice: ({ openPage }, use) =>
    use((backend, wiring) =>
      openPage(
        backend,
        `import { settings } from './spec/checks/backends/dist/${wiring}/settings';`,
      ),
    ),

  /**
   * Signs in on a device of its own, and runs `source`, which declares `settings`, on that origin.
   * These wirings are right, so `inspect` must have no warning when the test ends.
   */
  openPage: async ({ browser }, use) => {
    const pages = [];
    await use(async ({ url, signIn }, source) => {
      // The page below comes from no address, so Chromium would bar its sockets from loopback.
      const page = await browser.newPage({ permissions: ['local-network-access'] });
      pages.push(page);
      await page.route(`${url}/`, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
      await page.goto(url);
      await signIn(page);
      const content = await bundle(`
        ${source}
        import { inspect } from 'intent-sync/devtools';
        Object.assign(window, { settings, warnings: [] });
        inspect(settings, { console: { log() {}, warn: (text) => warnings.push(text) } });
      `);
      await page.addScriptTag({ type: 'module', content });
      await page.waitForFunction(() => window.settings?.connection.ready);
      return page;
    });
    const warnings = await Promise.all(pages.map((page) => page.evaluate(() => window.warnings)));
    for (const page of pages) await page.close();
    expect(warnings.flat()).toEqual([]);
  },
});
