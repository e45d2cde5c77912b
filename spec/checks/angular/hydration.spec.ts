import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../../browser/support/serve.js';
import { expect, test } from '../../browser/support/test.js';
import { APP, bundle } from './bundle.js';

const SERVER = `import { bootstrap } from './pages/hydrated.js';
  import { provideServerRendering, renderApplication } from '@angular/platform-server';
  const load = () => new Promise((resolve) => setTimeout(resolve, 20, { name: 'Ada' }));
  const document = '<!doctype html><html><head></head><body><app-root></app-root></body></html>';
  renderApplication((context) => bootstrap(load, [provideServerRendering()], context), { document })
    .then((html) => process.stdout.write('\\0' + html));`;

const BROWSER = `import { bootstrap } from './pages/hydrated.js';
  window.heading = document.querySelector('h1');
  bootstrap(() => new Promise((resolve) => (window.finishLoad = resolve)))
    .then((app) => app.whenStable())
    .then(() => (window.isHydrated = true));`;

test("hydration keeps the server's values until the browser has loaded its own", async ({
  page,
}) => {
  const renderer = join(APP, 'render.mjs');
  const forNode = {
    platform: 'node',
    external: ['xhr2'],
    define: { ngServerMode: 'true' },
  } as const;
  writeFileSync(renderer, await bundle(SERVER, forNode));
  // Angular logs before the page is printed.
  const [, html] = execFileSync(process.execPath, [renderer], { encoding: 'utf8' }).split('\0');
  expect(html).toContain('>Ada</h1>');

  const script = await bundle(BROWSER);
  const site = await serve(({ url }, response) => {
    response.setHeader('Content-Type', url === '/' ? 'text/html' : 'text/javascript');
    response.end(url === '/' ? `${html}<script type="module" src="/a.js"></script>` : script);
  });
  try {
    await page.goto(site.url);
    await page.waitForFunction(() => window.isHydrated);
    expect(await page.evaluate(() => [heading.isConnected, heading.textContent])).toEqual([
      true,
      'Ada',
    ]);
    await expect(page.getByRole('textbox')).toHaveValue('Ada');
    await page.evaluate(() => finishLoad({ name: 'Grace' }));
    await expect(page.getByRole('textbox')).toHaveValue('Grace');

    // After a navigation, the same component may be showing another record.
    await page.addInitScript(() => history.replaceState(null, '', '/elsewhere'));
    await page.goto(site.url);
    await expect(page.getByRole('heading')).toHaveText('Loading');
  } finally {
    await site.close();
  }
});
