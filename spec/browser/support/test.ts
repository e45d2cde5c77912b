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

export const test = base.extend({
  launchOptions: [
    async ({ browserName }, use) =>
      use(
        browserName === 'firefox' ? { firefoxUserPrefs: QUIET_FIREFOX } : await chromiumOptions(),
      ),
    { scope: 'worker' },
  ],
});

export { expect } from '@playwright/test';
