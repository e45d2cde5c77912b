import { defineConfig } from '@playwright/test';

// Which executable each project launches is decided in spec/browser/support/browsers.ts.
export default defineConfig({
  testDir: 'spec/browser',
  globalSetup: './spec/browser/support/unpack-chromium.ts',
  forbidOnly: Boolean(process.env.CI),
  reporter: 'dot',
  workers: 2,
  projects: [
    { name: 'chromium', use: { browserName: 'chromium' } },
    {
      name: 'firefox',
      use: { browserName: 'firefox', channel: 'moz-firefox' },
      testMatch: /(dom|toggle)\/.*\.spec\.ts$/,
    },
  ],
});
