// Which browser the tests, the checks and the benchmark launch.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { LaunchOptions } from 'playwright-core';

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

function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

/**
 * The program that CHROMIUM_PATH names, or else a Chromium on PATH, where the headless shell goes
 * first because it is nearly twice as fast. The last resort needs nothing but `npm ci`: on Linux a
 * build from an npm package, and elsewhere the machine's own Chrome.
 */
export async function chromiumOptions(): Promise<LaunchOptions> {
  const executablePath = process.env.CHROMIUM_PATH || onPath('chromium-headless-shell', 'chromium');
  if (executablePath) return { executablePath, args: QUIET_CHROMIUM };
  if (process.platform !== 'linux') return { channel: 'chrome', args: QUIET_CHROMIUM };
  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath(), args: QUIET_CHROMIUM };
}

/** The Firefox on PATH. Without one, Playwright looks in the system's standard places. */
export const firefoxOptions = (): LaunchOptions => ({
  executablePath: onPath('firefox-esr', 'firefox'),
  firefoxUserPrefs: QUIET_FIREFOX,
});
