import { startSite } from './support/site.js';
import { expect, test } from './support/test.js';

test('pages come from the loopback address under a strict policy', async ({ site, request }) => {
  expect(site.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const path of ['', 'combine-port', 'gallery/']) {
    const response = await request.get(site.url + path);
    const policy = response.headers()['content-security-policy'];
    expect(response.status()).toBe(200);
    expect(policy).toContain("default-src 'none'");
    expect(policy).not.toContain('unsafe');
  }
  for (const path of ['missing.css', 'main.ts', 'shared/nav.html']) {
    expect((await request.get(site.url + path)).status()).toBe(404);
  }
});

test('a PORT that is taken or is no port ends the start, with the reason', async ({ site }) => {
  await expect(startSite({ PORT: new URL(site.url).port })).rejects.toThrow(
    /Exit code 1.*address already in use/,
  );
  await expect(startSite({ PORT: 'eighty' })).rejects.toThrow(/Exit code 1.*PORT.*"eighty"/);
});

test('without PORT, a second start finds a port of its own', async () => {
  test.slow();
  const first = await startSite({ PORT: undefined });
  try {
    const second = await startSite({ PORT: undefined });
    await second.stop();
    expect(second.url).not.toBe(first.url);
  } finally {
    await first.stop();
  }
});
