import { test as base } from '@playwright/test';
import { chromiumOptions, firefoxOptions } from './browsers.js';

export const test = base.extend({
  launchOptions: [
    async ({ browserName }, use) =>
      use(browserName === 'firefox' ? firefoxOptions() : await chromiumOptions()),
    { scope: 'worker' },
  ],
});

export { expect } from '@playwright/test';
