import { LATENCY_MS, NO_FAULTS } from '../../../examples/demo/switches.js';
import { badge, inSync, lane, setFault } from './support/front-page.js';
import { expect, test, toggle } from './support/test.js';

const PUT = 'PUT /api/notifications 200';

test('latency delays the save, not the toggle', async ({ site, visit }) => {
  const page = await visit();
  await inSync(page);
  await setFault(page, 'Add 1.5 s of latency', true);

  const began = performance.now();
  const shown = await toggle(page, 'Email').evaluate((email: HTMLElement) => {
    email.click();
    return [email.ariaChecked, document.querySelector('#notifications .badge').textContent];
  });
  expect(shown).toEqual(['true', 'Saving']);

  await expect.poll(() => site.writes, { intervals: [20] }).toEqual([PUT]);
  expect(performance.now() - began).toBeGreaterThanOrEqual(LATENCY_MS);
  await inSync(page);
});

test('offline, an edit waits, outlasts a reload, and joins what was missed', async ({
  site,
  visit,
}) => {
  const [page, other] = [await visit(), await visit()];
  await inSync(page);
  const streamCut = page.waitForEvent('requestfailed', (it) => it.url().endsWith('/events'));
  await setFault(page, 'Go offline', true);
  await streamCut;

  await toggle(page, 'Email').click();
  await expect(badge(page, 'notifications')).toHaveText('Waiting to retry');
  await toggle(other, 'Push').click();
  await inSync(other);

  await page.reload();
  await expect(toggle(page, 'Go offline')).toBeChecked();
  await expect(badge(page, 'notifications')).toHaveText('Waiting to retry');
  await expect(page.locator('#channel')).toHaveText('email');
  await expect.poll(() => site.writes).toEqual([PUT]);

  await setFault(page, 'Go offline', false);
  await expect(page.locator('#channel')).toHaveText('all');
  await expect(other.locator('#channel')).toHaveText('all');
  await inSync(page);
  await expect.poll(() => site.writes).toEqual([PUT, PUT]);
});

test('offline with nothing to save, the page does not say that it is in sync', async ({
  visit,
}) => {
  const page = await visit();
  await inSync(page);
  await setFault(page, 'Go offline', true);
  await page.getByRole('button', { name: 'Flip push' }).click();
  await expect(page.locator('.badge')).toHaveText(['Local copy', 'Local copy']);
  await setFault(page, 'Go offline', false);
  await inSync(page);
  await expect(toggle(page, 'Push')).toBeChecked();
});

for (const [fault, name] of [
  ['Refuse saves with 422', 'Dismiss'],
  ['Fail saves with 503', 'Retry now'],
]) {
  test(`${name} keeps focus in its card, and its notice moves nothing`, async ({ site, visit }) => {
    const page = await visit();
    await page.clock.install();
    await page.goto(site.url);
    await inSync(page);
    const place = () => page.locator('#flip-push').evaluate((it: HTMLElement) => it.offsetTop);
    const before = await place();
    await setFault(page, fault, true);
    await page.clock.pauseAt(Date.now() + 10_000);

    await toggle(page, 'Email').click();
    const button = page.locator('#notifications').getByRole('button', { name });
    await expect(button).toBeVisible();
    expect(await place()).toBe(before);
    await setFault(page, fault, false);
    await button.press('Enter');
    await expect(button).toBeHidden();
    await expect(page.locator('#notifications footer')).toBeFocused();
    expect(await place()).toBe(before);
  });
}

test('after a 503 the edit stays, and is retried until it lands', async ({ site, visit }) => {
  const page = await visit();
  await setFault(page, 'Fail saves with 503', true);

  const failure = page.waitForResponse((response) => response.status() === 503);
  await toggle(page, 'Email').click();
  await failure;
  await expect(lane(page, 'upload').nth(1)).toHaveText('upload: email on failed');
  await expect(toggle(page, 'Email')).toBeChecked();
  expect(site.writes).toEqual([]);

  await setFault(page, 'Fail saves with 503', false);
  await inSync(page);
  await expect(lane(page, 'upload').last()).toHaveText('upload: email on saved');
  await expect.poll(() => site.writes).toEqual([PUT]);
});

test('Retry now does not wait for the back-off', async ({ site, visit }) => {
  const page = await visit();
  await page.clock.install();
  await page.goto(site.url);
  await inSync(page);
  await setFault(page, 'Fail saves with 503', true);
  await page.clock.pauseAt(Date.now() + 10_000);

  await toggle(page, 'Email').click();
  await expect(badge(page, 'notifications')).toHaveText('Waiting to retry');
  await setFault(page, 'Fail saves with 503', false);
  await page.getByRole('button', { name: 'Retry now' }).click();
  await inSync(page);
});

test('after a 422 the edit is undone, and can be made again', async ({ site, visit }) => {
  const page = await visit();
  const notice = page.locator('#notifications').getByRole('alert');
  await setFault(page, 'Refuse saves with 422', true);

  await toggle(page, 'Email').click();
  await expect(notice).toContainText('The 422 switch is on.');
  await expect(toggle(page, 'Email')).not.toBeChecked();
  await expect(lane(page, 'upload')).toHaveText(['upload: email on refused']);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await expect(notice).toBeEmpty();
  expect(site.writes).toEqual([]);

  await setFault(page, 'Refuse saves with 422', false);
  await toggle(page, 'Email').click();
  await expect.poll(() => site.writes).toEqual([PUT]);
});

test("one visitor's switches touch neither another visitor nor the other device", async ({
  site,
  visit,
}) => {
  const [page, other] = [await visit(), await visit()];
  await inSync(other);
  await setFault(page, 'Refuse saves with 422', true);
  await setFault(page, 'Fail saves with 503', true);
  await setFault(page, 'Go offline', true);

  await toggle(other, 'Email').click();
  await inSync(other);
  await page.getByRole('button', { name: 'Flip push' }).click();

  await expect(lane(other, 'sync')).toHaveText(['sync: channel email', 'sync: channel all']);
  await expect(page.locator('#channel')).toHaveText('none');
  expect(await (await other.request.get(`${site.url}demo/faults`)).json()).toEqual(NO_FAULTS);
});

test('a bad switch is refused by name, and changes nothing', async ({ site, request }) => {
  const url = `${site.url}demo/faults`;
  for (const [data, cause] of [
    [{ slow: 'yes' }, 'slow'],
    [{ refuse: true, flood: true }, 'flood'],
    ['{', 'expected object'],
  ] as const) {
    const response = await request.patch(url, { data });
    expect(response.status()).toBe(400);
    expect((await response.json()).message).toContain(cause);
  }
  expect(await (await request.get(url)).json()).toEqual(NO_FAULTS);
});
