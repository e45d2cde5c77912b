import { badge, inSync, lane, setFault, textbox, writesOf } from './support/front-page.js';
import { expect, test, toggle } from './support/test.js';

const PUT = 'PUT /api/notifications 200';
const PATCH = 'PATCH /api/preferences 200';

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

  // A late echo would have left by the time another edit has made the round trip.
  await toggle(one, 'Weekly digest').click();
  await expect(toggle(other, 'Weekly digest')).toBeChecked();
  await expect.poll(() => site.writes).toEqual([PUT, PUT, PATCH]);
  expect(fromOne).toEqual([
    ['PUT', { channel: 'email' }],
    ['PATCH', { notify: { email: { digest: true } } }],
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
  await inSync(page);
  await toggle(page, 'Email').click();
  await textbox(page, 'Name').fill('Stored');
  await inSync(page);
  await page.goto(`${site.url}combine-port/`);

  await request.put(`${site.url}api/notifications`, { data: { channel: 'push' } });
  await request.patch(`${site.url}api/preferences`, {
    data: { profile: { name: 'Newer', bio: '' } },
  });

  let answer: () => void;
  const answered = new Promise<void>((resolve) => (answer = resolve));
  await page.route('**/api/**', (route) => answered.then(() => route.continue()));
  const sent = writesOf(page);
  await page.goto(site.url);

  await expect(badge(page, 'notifications')).toHaveText('Local copy');
  await expect(toggle(page, 'Email')).toBeChecked();
  await expect(toggle(page, 'Push')).not.toBeChecked();
  await expect(textbox(page, 'Name')).toHaveValue('Stored');

  answer();
  await inSync(page);
  await expect(toggle(page, 'Email')).not.toBeChecked();
  await expect(toggle(page, 'Push')).toBeChecked();
  await expect(textbox(page, 'Name')).toHaveValue('Newer');
  expect(sent).toEqual([]);
});

test('text waits for a pause, and a toggle goes at once without it', async ({ site, visit }) => {
  const page = await visit();
  const statuses = page.locator('.field-status');
  const sent = writesOf(page);
  await page.clock.install();
  await page.goto(site.url);
  await inSync(page);
  await page.clock.pauseAt(Date.now() + 10_000);

  await textbox(page, 'Name').pressSequentially('<b>Al');
  await expect(statuses).toHaveText(['Unsaved', 'Saved']);
  await expect(lane(page, 'intent')).toHaveText(['intent: “<b>Al” ×5']);
  await toggle(page, 'Mentions').click();
  await expect.poll(() => sent).toEqual([['PATCH', { notify: { email: { mentions: false } } }]]);

  await page.clock.resume();
  await expect(statuses).toHaveText(['Saved', 'Saved']);
  expect(sent.slice(1)).toEqual([['PATCH', { profile: { name: '<b>Al' } }]]);
});

test('two devices edit one group, one of them offline, and both land', async ({ visit }) => {
  const [page, other] = [await visit(), await visit()];
  await inSync(page, other);
  await setFault(page, 'Go offline', true);
  await toggle(page, 'Mentions').click();
  await toggle(other, 'Weekly digest').click();
  await inSync(other);
  await setFault(page, 'Go offline', false);

  for (const each of [page, other]) {
    await expect(toggle(each, 'Mentions')).not.toBeChecked();
    await expect(toggle(each, 'Weekly digest')).toBeChecked();
  }
  await inSync(page, other);
});

test('each message stays under its own input until that is mended', async ({ site, visit }) => {
  const page = await visit();
  const [name, bio] = [textbox(page, 'Name'), textbox(page, 'Bio')];
  await inSync(page);
  await name.fill('n'.repeat(41));
  await expect(name).toHaveAccessibleDescription(/at most 40/);
  await bio.fill('See https://example.test');
  await toggle(page, 'Weekly digest').click();
  await expect.poll(() => site.writes).toEqual(['PATCH /api/preferences 422', PATCH]);

  await expect(page.locator('.message')).toHaveText([/at most 40/, 'A bio cannot hold a link.']);
  await expect(page.locator('.field-status')).toHaveText(['Not saved', 'Not saved']);
  await expect(badge(page, 'preferences')).not.toHaveText('In sync');

  await name.fill('Ada');
  await expect(page.locator('.message')).toHaveText(['', 'A bio cannot hold a link.']);
  await bio.fill('No link');
  await inSync(page);
});

test('a first visit shows a skeleton, not the defaults', async ({ site, visit }) => {
  const page = await visit('gallery/');
  let answer: () => void;
  const answered = new Promise<void>((resolve) => (answer = resolve));
  await page.route('**/api/**', (route) => answered.then(() => route.continue()));
  await page.goto(site.url);

  await expect(page.locator('.badge')).toHaveText(['Loading', 'Loading']);
  await expect(page.locator('[name="notify.email.mentions"]')).toBeHidden();
  await page.locator('#name').focus();
  await expect(page.locator('#name')).not.toBeFocused();
  answer();
  await expect(toggle(page, 'Mentions')).toBeChecked();
});

test('server events never reach the upload lane', async ({ site, visit }) => {
  const page = await visit();
  await inSync(page);

  await page.getByRole('button', { name: 'Flip push' }).click();
  await expect(toggle(page, 'Push')).toBeChecked();
  await page.getByRole('button', { name: 'Flip digest' }).click();
  await expect(toggle(page, 'Weekly digest')).toBeChecked();
  await expect(lane(page, 'sync')).toHaveText(['sync: channel push', 'sync: digest on']);
  await expect(lane(page, 'intent')).toHaveCount(0);
  await expect(lane(page, 'upload')).toHaveCount(0);

  // The lane does work, and the user's upload carries nothing of the server's.
  await toggle(page, 'Mentions').click();
  await expect(lane(page, 'intent')).toHaveText(['intent: mentions off']);
  await expect(lane(page, 'upload')).toHaveText(['upload: mentions off saved']);
  await expect.poll(() => site.writes).toEqual([PUT, PATCH, PATCH]);
});
