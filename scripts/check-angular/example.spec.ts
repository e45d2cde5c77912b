import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { startSite } from '../../spec/browser/examples/support/site.js';
import { expect, test } from '../../spec/browser/support/test.js';

const build = join(process.env.ANGULAR_APP, 'dist/browser');

let site;
let uploads;
let errors;

/** Writes as another device does. */
async function push(fields) {
  const response = await fetch(`${site.url}api/settings`, {
    method: 'PATCH',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(fields),
  });
  expect(response.status).toBe(200);
}

/** An edit would show as unsaved at once, so after this there is no upload still to come. */
const saved = (page) => expect(page.getByRole('status')).toHaveText('Saved');

test.beforeEach(async ({ page }) => {
  site = await startSite();
  uploads = [];
  errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    // The browser logs each refused request itself.
    if (message.type() === 'error' && !message.text().includes('422')) errors.push(message.text());
  });
  page.on('request', (request) => {
    const isUpload = request.method() !== 'GET' && request.url().endsWith('/api/settings');
    if (isUpload) uploads.push(request.postDataJSON());
  });

  // The build is laid over the example server's own pages, so that both have one origin.
  await page.route(
    ({ pathname }) => !/^\/(api|demo)\//.test(pathname),
    (route) => {
      const name = new URL(route.request().url()).pathname.slice(1) || 'index.html';
      return route.fulfill({ path: join(build, name) });
    },
  );
  // Fetches the cookie that the server ties its faults to.
  await page.request.get(`${site.url}demo/faults`);
  await push({ displayName: 'Ada' });
  const stream = page.waitForResponse('**/api/settings/events');
  await page.goto(site.url);
  await stream;
  await expect(page.getByLabel('Display name')).toHaveValue('Ada');
});

test.afterEach(async ({ page }) => {
  const seen = [...errors];
  await page.close();
  await site.stop();
  expect(seen).toEqual([]);
});

test('it runs on the expected Angular, and passes axe', async ({ page }) => {
  const version = new RegExp(`^${process.env.ANGULAR_MAJOR}\\.`);
  await expect(page.locator('app-settings')).toHaveAttribute('ng-version', version);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

for (const [kind, field, role, name] of [
  ["Material's slide toggle", 'autoplay', 'switch', 'Autoplay'],
  ['a toggle in a reactive form', 'captions', 'switch', 'Captions'],
  ['a toggle in a signal form', 'downloads', 'checkbox', 'Download new episodes'],
] as const) {
  test(`${kind} follows a push, uploads a click once, and goes back`, async ({ page }) => {
    const toggle = page.getByRole(role, { name });

    await push({ [field]: true });
    await expect(toggle).toBeChecked();
    await saved(page);
    expect(uploads).toEqual([]);

    const reply = page.waitForResponse('**/api/settings');
    await toggle.click();
    await reply;
    await saved(page);
    await expect(toggle).not.toBeChecked();
    expect(uploads).toEqual([{ [field]: false }]);

    const refusing = page.waitForResponse('**/demo/faults');
    await page.getByRole('checkbox', { name: 'Refuse every change' }).click();
    await refusing;
    await toggle.click();
    await expect(page.getByRole('alert')).toBeVisible();
    await expect(toggle).not.toBeChecked();
    expect(uploads).toEqual([{ [field]: false }, { [field]: true }]);
  });
}

test('a push leaves an invalid draft alone, and a refusal shows at its control', async ({
  page,
}) => {
  const [name, volume] = [page.getByLabel('Display name'), page.getByLabel('Volume')];
  await volume.fill('500');
  await push({ displayName: 'Grace' });
  await expect(name).toHaveValue('Grace');

  const tooLong = 'x'.repeat(41);
  await name.fill(tooLong);
  await expect(name).toHaveAccessibleDescription(/at most 40 characters/);
  await expect(name).toHaveValue('Grace');
  await expect(volume).toHaveValue('500');
  expect(uploads).toEqual([{ displayName: tooLong }]);
});
