import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test as base, type LaunchOptions } from '@playwright/test';

const QUIET_CHROMIUM = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const QUIET_FIREFOX = {
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.trr.mode': 5,
};

/** On Linux, the Chromium that `npm ci` installed; elsewhere, the machine's own Chrome. */
export async function chromiumOptions(): Promise<LaunchOptions> {
  if (process.platform !== 'linux') return { channel: 'chrome', args: QUIET_CHROMIUM };
  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath(), args: QUIET_CHROMIUM };
}

/** The Firefox on PATH. Without one, Playwright looks in the system's standard places. */
function firefoxOptions(): LaunchOptions {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const executablePath = ['firefox-esr', 'firefox']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  return { executablePath, firefoxUserPrefs: QUIET_FIREFOX };
}

export const test = base.extend({
  launchOptions: [
    async ({ browserName }, use) =>
      use(browserName === 'firefox' ? firefoxOptions() : await chromiumOptions()),
    { scope: 'worker' },
  ],
});

export { expect } from '@playwright/test';
