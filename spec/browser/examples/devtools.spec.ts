import { inSync, setFault, textbox } from './support/front-page.js';
import { expect, test, toggle } from './support/test.js';

test('the panel says what each edit waits for, and counts down to a retry', async ({ visit }) => {
  const page = await visit();
  const [notifications, preferences] = [0, 1].map((n) => page.locator('#explain dd').nth(n));
  await inSync(page);
  await expect(notifications).toHaveText('Nothing waits to be saved.');

  await setFault(page, 'Fail saves with 503', true);
  await toggle(page, 'Email').click();
  await expect(notifications).toHaveText(/^email: try \d failed \(503: .*switch is on.*next is in/);
  const first = await notifications.textContent();
  await expect(notifications).not.toHaveText(first);
  await textbox(page, 'Bio').fill('<b>https://');
  await expect(preferences).toHaveText(/^profile.bio: .*A bio cannot hold a link/);

  await setFault(page, 'Fail saves with 503', false);
  await expect(notifications).toHaveText('Nothing waits to be saved.');
});

test('inspect warns of nothing, whatever trouble is made', async ({ site, visit }) => {
  const page = await visit('gallery/');
  const lines: string[] = [];
  page.on('console', (message) => lines.push(`${message.type()} ${message.text()}`));
  await page.goto(site.url);
  await inSync(page);
  for (const fault of ['Refuse saves with 422', 'Fail saves with 503', 'Go offline']) {
    await setFault(page, fault, true);
    await toggle(page, 'Email').click();
    await toggle(page, 'Mentions').click();
    await setFault(page, fault, false);
  }
  await textbox(page, 'Name').fill('Ada');
  await inSync(page);
  expect(lines).toContainEqual(expect.stringContaining('log [preferences] saved profile.name'));
  expect(lines.filter((line) => line.startsWith('warning'))).toEqual([]);
});

test("the gallery's status line tells of a refusal, and inspect warns of nothing", async ({
  site,
  visit,
}) => {
  const page = await visit();
  const types = new Set<string>();
  page.on('console', (message) => types.add(message.type()));
  await page.goto(`${site.url}gallery/`);
  await page.locator('#bound [name=refused]').click();
  await expect(page.locator('#outcome')).toHaveText('Refused, so the toggle went back.');
  await page.locator('#bound [name=accepted]').click();
  await expect(page.locator('#outcome')).toHaveText('Status: saved');
  expect([types.has('log'), types.has('warning')]).toEqual([true, false]);
});
