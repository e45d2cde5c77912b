import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '../../browser/support/test.js';
import { APP, MAJOR } from './bundle.js';

const TYPES = { js: 'text/javascript', css: 'text/css', html: 'text/html' };
const API = '**/api/projects/*/settings';

let site;
let uploads;
let errors;

function serveBuild(app) {
  app.get('*', (c) => {
    const [name, type] = /[\w-]+\.(js|css)$/.exec(c.req.path) ?? ['index.html', 'html'];
    return c.body(readFileSync(join(APP, 'dist/browser', name)), 200, {
      'Content-Type': TYPES[type],
    });
  });
}

const stored = async (id) => (await fetch(`${site.url}/api/projects/${id}/settings`)).json();
const says = (page, status) => expect(page.getByRole('status')).toHaveText(status);
const toggle = (page, group, name) =>
  page.getByRole('group', { name: group }).getByRole('switch', { name });

async function open(page) {
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    // The browser logs each failed request itself.
    const isOurs = message.type() === 'error' && !message.text().startsWith('Failed to load');
    if (isOurs) errors.push(message.text());
  });
  page.on('request', (request) => {
    if (request.method() === 'PATCH') uploads.push(request.postDataJSON());
  });
  await page.goto(`${site.url}/projects/apollo/settings`);
}

/** Holds back the page's requests of one method until the result is called. */
async function hold(page, method) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(API, async (route) => {
    if (route.request().method() === method) await released;
    await route.fallback();
  });
  return release;
}

test.beforeEach(async () => {
  const { startServer } = await import('../../../examples/angular/server.mjs');
  site = await startServer(serveBuild);
  uploads = [];
  errors = [];
});

test.afterEach(async ({ page }) => {
  const seen = [...errors];
  await page.close();
  site.close();
  expect(seen).toEqual([]);
});

test('it shows a skeleton and then the values, on the expected Angular, and passes axe', async ({
  page,
}) => {
  const release = await hold(page, 'GET');
  await open(page);
  await expect(page.locator('.skeleton')).toBeVisible();
  await expect(page.getByLabel('Name')).toHaveCount(0);
  release();
  await says(page, 'Saved');
  await expect(page.getByLabel('Name')).toHaveValue('Apollo');
  await expect(page.locator('app-root')).toHaveAttribute('ng-version', new RegExp(`^${MAJOR}\\.`));
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect(uploads).toEqual([]);
});

test('two browsers flip neighbouring toggles at once, and both land', async ({ page, browser }) => {
  const other = await browser.newPage();
  const pages = [page, other];
  const releases = [];
  for (const each of pages) {
    releases.push(await hold(each, 'PATCH'));
    await open(each);
    await says(each, 'Saved');
  }
  await toggle(page, 'Email', 'When I am mentioned').click();
  await toggle(other, 'Email', 'Daily digest').click();
  await expect
    .poll(() => uploads)
    .toEqual([{ notify: { email: { mentions: false } } }, { notify: { email: { digest: true } } }]);
  for (const release of releases) release();

  for (const each of pages) {
    await expect(toggle(each, 'Email', 'When I am mentioned')).not.toBeChecked();
    await expect(toggle(each, 'Email', 'Daily digest')).toBeChecked();
    await says(each, 'Saved');
  }
  expect((await stored('apollo')).notify.email).toEqual({ mentions: false, digest: true });
  expect(uploads).toHaveLength(2);
  await other.close();
});

test('a 422 shows under its own input while typing goes on', async ({ page }) => {
  await open(page);
  await says(page, 'Saved');
  const domain = page.getByLabel('Domain');
  await domain.fill('fresh.');
  await expect(domain).toHaveAccessibleDescription('Enter a domain such as example.test.');
  await expect(page.locator('mat-error')).toHaveCount(1);
  await says(page, 'Not saved');
  await page.keyboard.type('test');
  await says(page, 'Saved');
  await expect(page.locator('mat-error')).toHaveCount(0);
  expect((await stored('apollo')).general.domain).toBe('fresh.test');
});

test('an edit goes to its own project when the id changes', async ({ page }) => {
  await open(page);
  await says(page, 'Saved');
  await page.getByLabel('Name').fill('Artemis');
  await page.getByRole('link', { name: 'Gemini' }).click();
  await expect(page.getByLabel('Name')).toHaveValue('Gemini');
  await page.goBack();
  await expect(page.getByLabel('Name')).toHaveValue('Artemis');
  expect([(await stored('apollo')).general.name, (await stored('gemini')).general.name]).toEqual([
    'Artemis',
    'Gemini',
  ]);
});

test('the guard asks while an edit cannot be saved, and the edit outlasts leaving', async ({
  page,
}) => {
  await open(page);
  await says(page, 'Saved');
  await page.route('**/api/projects/apollo/settings', (route) => route.abort());
  await page.getByLabel('Name').fill('Artemis');
  await says(page, 'Not connected');
  const asked = page.waitForEvent('dialog');
  await page.getByRole('link', { name: 'Gemini' }).click({ noWaitAfter: true });
  await (await asked).accept();
  await expect(page.getByLabel('Name')).toHaveValue('Gemini');

  await page.unrouteAll();
  await page.getByRole('link', { name: 'Apollo' }).click();
  await expect(page.getByLabel('Name')).toHaveValue('Artemis');
  await expect.poll(async () => (await stored('apollo')).general.name).toBe('Artemis');
});

test('an invalid entry says why, and is not sent', async ({ page }) => {
  await open(page);
  await says(page, 'Saved');
  const days = page.getByLabel('Days to keep logs');
  await days.fill('400');
  await days.blur();
  await expect(days).toHaveAccessibleDescription(/365/);
  await says(page, 'Not saved');
  expect(uploads).toEqual([]);
});
