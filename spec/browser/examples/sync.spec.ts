import { badge, inSync, lane, listening, writesOf } from './support/front-page.js';
import { expect, test, toggle } from './support/test.js';

const PUT = 'PUT /api/notifications 200';
const PATCH = 'PATCH /api/settings 200';

test('a toggle flipped in one browser moves in another, with one write', async ({
  site,
  visit,
}) => {
  const [one, other] = [await visit(), await visit()];
  const [fromOne, fromOther] = [writesOf(one), writesOf(other)];
  await inSync(one, other);

  await toggle(one, 'Email').click();
  await expect(toggle(other, 'Email')).toBeChecked();
  await inSync(one, other);
  await expect.poll(() => site.writes).toEqual([PUT]);

  await toggle(other, 'Email').click();
  await expect(toggle(one, 'Email')).not.toBeChecked();
  await inSync(one, other);
  await expect.poll(() => site.writes).toEqual([PUT, PUT]);

  // A late echo would have left by the time a debounced edit has made the round trip.
  await toggle(one, 'Autoplay').click();
  await expect(toggle(other, 'Autoplay')).toBeChecked();
  await expect.poll(() => site.writes).toEqual([PUT, PUT, PATCH]);
  expect(fromOne).toEqual([
    ['PUT', { channel: 'email' }],
    ['PATCH', { autoplay: true }],
  ]);
  expect(fromOther).toEqual([['PUT', { channel: 'none' }]]);
});

test('the two toggles are saved as one derived value', async ({ site, visit, request }) => {
  const page = await visit();
  const stored = async () => (await request.get(`${site.url}api/notifications`)).json();

  for (const [name, channel] of [
    ['Email', 'email'],
    ['Push', 'all'],
    ['Email', 'push'],
    ['Push', 'none'],
  ]) {
    await toggle(page, name).click();
    await expect(page.locator('#channel')).toHaveText(channel);
    await expect.poll(stored).toMatchObject({ channel });
  }
});

test('values come from local storage first, and from the server later', async ({
  site,
  visit,
  request,
}) => {
  const page = await visit();
  await toggle(page, 'Email').click();
  await page.getByLabel('Display name').fill('Stored');
  await inSync(page);
  await page.goto(`${site.url}combine-port/`);

  await request.put(`${site.url}api/notifications`, { data: { channel: 'push' } });
  await request.patch(`${site.url}api/settings`, { data: { displayName: 'Newer' } });

  let answer: () => void;
  const answered = new Promise<void>((resolve) => (answer = resolve));
  await page.route('**/api/**', (route) => answered.then(() => route.continue()));
  const sent = writesOf(page);
  await page.goto(site.url);

  await expect(badge(page, 'notifications')).toHaveText('Local copy');
  await expect(toggle(page, 'Email')).toBeChecked();
  await expect(toggle(page, 'Push')).not.toBeChecked();
  await expect(page.getByLabel('Display name')).toHaveValue('Stored');

  answer();
  await inSync(page);
  await expect(toggle(page, 'Email')).not.toBeChecked();
  await expect(toggle(page, 'Push')).toBeChecked();
  await expect(page.getByLabel('Display name')).toHaveValue('Newer');
  expect(sent).toEqual([]);
});

test('typing and sliding are debounced, and each field shows its status', async ({
  site,
  visit,
}) => {
  const page = await visit();
  const statuses = page.locator('.field-status');
  const sent = writesOf(page);
  await page.clock.install();
  await page.goto(site.url);
  await listening(page);
  await page.clock.pauseAt(Date.now() + 10_000);

  await page.getByLabel('Display name').pressSequentially('<b>Al');
  await page.getByLabel('Volume').press('ArrowRight');
  await page.getByLabel('Volume').press('ArrowRight');
  await expect(statuses).toHaveText(['Unsaved', 'Unsaved', 'Saved']);
  await expect(lane(page, 'intent')).toHaveText(['intent: “<b>Al” ×5', 'intent: volume 52 ×2']);
  expect(sent).toEqual([]);

  await page.clock.resume();
  await expect(statuses).toHaveText(['Saved', 'Saved', 'Saved']);
  expect(sent).toEqual([['PATCH', { displayName: '<b>Al', volume: 52 }]]);
});

test('server events never reach the upload lane', async ({ site, visit }) => {
  const page = await visit();
  await listening(page);

  await page.getByRole('button', { name: 'Flip push' }).click();
  await expect(toggle(page, 'Push')).toBeChecked();
  await page.getByRole('button', { name: 'Change volume' }).click();
  await expect(page.getByLabel('Volume')).toHaveValue('80');
  await expect(lane(page, 'sync')).toHaveText(['sync: channel push', 'sync: volume 80']);
  await expect(lane(page, 'intent')).toHaveCount(0);
  await expect(lane(page, 'upload')).toHaveCount(0);

  // The lane does work, and the user's upload carries nothing of the server's.
  await toggle(page, 'Autoplay').click();
  await expect(lane(page, 'intent')).toHaveText(['intent: autoplay on']);
  await expect(lane(page, 'upload')).toHaveText(['upload: autoplay on saved']);
  await expect.poll(() => site.writes).toEqual([PUT, PATCH, PATCH]);
});
