import type { BrowserContext, Page } from '@playwright/test';
import { expect as baseExpect, test as base } from '../../support/test.js';
import { startSite } from './site.js';

/** Patient enough for a retry's back-off on a busy machine. */
export const expect = baseExpect.configure({ timeout: 20_000 });

export const test = base.extend<{
  site: Awaited<ReturnType<typeof startSite>>;
  /** Opens a page in a browser context of its own: no cookie or storage in common with another. */
  visit: (path?: string) => Promise<Page>;
}>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
  async site({}, use, info) {
    info.setTimeout(90_000);
    const site = await startSite();
    await use(site);
    await site.stop();
    expect(site.errors).toBe('');
  },

  async visit({ browser, site }, use) {
    const contexts: BrowserContext[] = [];
    const problems: string[] = [];
    await use(async (path = '') => {
      const context = await browser.newContext();
      contexts.push(context);
      context.on('weberror', (thrown) => problems.push(thrown.error().message));
      context.on('console', (message) => {
        if (message.text().includes('Content Security Policy')) problems.push(message.text());
      });
      const page = await context.newPage();
      await page.goto(site.url + path);
      return page;
    });
    for (const context of contexts) await context.close();
    expect(problems).toEqual([]);
  },
});

export const toggle = (within: Pick<Page, 'getByRole'>, name: string) =>
  within.getByRole('switch', { name, exact: true });
