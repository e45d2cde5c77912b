import { expect, test, toggle } from './support/test.js';

/** Opens a solution's card with the clock stopped, so that the mock's second passes on demand. */
async function open(visit, name: string) {
  const page = await visit('combine-port/');
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  const card = page.getByRole('region', { name });
  return {
    card,
    button: (label: string) => card.getByRole('button', { name: label }),
    uploads: card.getByRole('listitem'),
    answer: () => page.clock.runFor(1000),
  };
}

test("the pipeline uploads the server's own change", async ({ visit }) => {
  const { card, button, uploads } = await open(visit, 'The pipeline that echoes');
  await toggle(card, 'Toggle 1').click();
  await expect(uploads).toHaveText(['on, off']);

  await button('Let the server flip both').click();
  await expect(toggle(card, 'Toggle 2')).toBeChecked();
  await expect(uploads).toHaveText(['on, off', 'echo: off, off', 'echo: off, on']);
});

for (const name of ['The state machine', 'The view-model']) {
  test(`${name} locks the form, takes the answer, and outlasts a failure`, async ({ visit }) => {
    const { card, button, uploads, answer } = await open(visit, name);
    const [first, second] = [toggle(card, 'Toggle 1'), toggle(card, 'Toggle 2')];
    await expect(card.getByText('Nothing to view')).toBeVisible();
    await expect(first).toBeHidden();

    await button('Start').click();
    await first.click();
    await expect(first).toBeChecked();
    await expect(uploads).toHaveCount(0);

    await button('Update').click();
    await expect(card.getByRole('progressbar')).toBeVisible();
    await expect(second).toBeDisabled();
    await expect(button('Update')).toBeDisabled();
    await answer();
    await expect(first).not.toBeChecked();
    await expect(second).toBeChecked();
    await expect(button('Update')).toBeFocused();
    await expect(uploads).toHaveText(['on, off']);

    await card.getByLabel('Make them fail').check();
    await first.click();
    await button('Update').click();
    await answer();
    await expect(card.getByRole('alert')).toHaveText('The server could not save this.');
    await expect(button('OK')).toBeFocused();
    await button('OK').click();
    await expect(card.getByRole('alert')).toBeHidden();
    await expect(first).toBeChecked();
    await expect(second).toBeChecked();
    await expect(uploads).toHaveText(['on, off', 'on, on']);
  });
}
