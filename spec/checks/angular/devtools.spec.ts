// The example as a developer meets it: built for development, with mistakes, and under `ng test`.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../../browser/support/test.js';
import { APP, MAJOR } from './bundle.js';

const TYPES = { js: 'text/javascript', css: 'text/css', html: 'text/html' };

const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

/** A copy of the app, inside it so that it finds the same packages. */
function copyOfApp() {
  const folder = mkdtempSync(join(APP, 'copy-'));
  for (const name of ['src', 'angular.json', 'tsconfig.json', 'package.json']) {
    cpSync(join(APP, name), join(folder, name), { recursive: true });
  }
  const cli = join(APP, 'node_modules/@angular/cli/bin/ng.js');
  return {
    folder,
    ng: (...args: string[]) =>
      execFileSync(process.execPath, [cli, ...args], { cwd: folder, encoding: 'utf8' }),
    edit(file: string, text: string, replacement: string) {
      expect(read(folder, file)).toContain(text);
      writeFileSync(join(folder, file), read(folder, file).replaceAll(text, replacement));
    },
  };
}

let site;
test.afterEach(async ({ page }) => {
  await page.close();
  site?.close();
  site = undefined;
});

/** Opens the build in `folder`, and returns the package's lines in the console. */
async function open(page, folder: string) {
  const { startServer } = await import('../../../examples/angular/server.mjs');
  site = await startServer((app) =>
    app.get('*', (c) => {
      const [name, type] = /[\w-]+\.(js|css)$/.exec(c.req.path) ?? ['index.html', 'html'];
      return c.body(read(folder, 'dist/browser', name), 200, { 'Content-Type': TYPES[type] });
    }),
  );
  const lines = { log: [], warning: [] };
  page.on('console', (message) => {
    if (message.text().startsWith('[intent-sync]')) lines[message.type()].push(message.text());
  });
  await page.goto(`${site.url}/projects/apollo/settings`);
  await expect(page.getByRole('status')).toHaveText('Saved');
  return lines;
}

test('the production build holds none of the devtools', () => {
  const folder = join(APP, 'dist/browser');
  const scripts = readdirSync(folder).filter((name) => name.endsWith('.js'));
  const code = scripts.map((name) => read(folder, name)).join();
  expect(code.includes('intent-sync.view-model')).toBe(true);
  expect(code.match(/REDUX_DEVTOOLS|There is no option|named after no field/)).toBeNull();
});

test('the status line says "Not saved" for as long as any field is red', async ({ page }) => {
  await open(page, APP);
  const status = page.getByRole('status');
  const digest = page.getByRole('switch', { name: 'Daily digest' }).first();
  await page.getByLabel('Domain').fill('fresh.');
  await page.getByLabel('Name').fill('');
  await page.getByLabel('Days to keep logs').fill('400');
  const saved = page.waitForResponse((it) => it.request().method() === 'PATCH' && it.ok());
  await digest.click();
  await saved;
  await expect(page.locator('mat-error')).toHaveCount(3);

  for (const [label, value] of [
    ['Name', 'Artemis'],
    ['Days to keep logs', '40'],
    ['Domain', 'fresh.test'],
  ]) {
    await expect(status).toHaveText('Not saved');
    await page.getByLabel(label).fill(value);
  }
  await expect(status).toHaveText('Saved');
});

test.describe(() => {
  test.skip(MAJOR !== 21, "Each of these is a build, so only the example's own major has them");
  test.slow();

  test('in development it logs its events, and warns of nothing', async ({ page }) => {
    const { folder, ng } = copyOfApp();
    ng('build', '--configuration', 'development');
    const { log, warning } = await open(page, folder);
    await page.getByLabel('Name').fill('Artemis');
    await page.getByRole('link', { name: 'Gemini' }).click();
    await expect(page.getByLabel('Name')).toHaveValue('Gemini');
    await page.getByRole('switch', { name: 'Daily digest' }).first().click();
    await expect
      .poll(() => log.filter((line) => line.includes('] saved')))
      .toEqual([
        expect.stringContaining('general.name'),
        expect.stringContaining('notify.email.digest'),
      ]);
    expect(warning).toEqual([]);
  });

  test('a misspelt option, a misnamed control and a slip in an interceptor are each named', async ({
    page,
  }) => {
    const { folder, ng, edit } = copyOfApp();
    edit('src/settings-page.ts', 'shape: deep(),', 'shape: deep(), maxWait: 2000,');
    edit('src/settings-page.ts', 'push: this.fb', 'psuh: this.fb');
    edit('src/settings-page.html', 'formGroupName="push"', 'formGroupName="psuh"');
    edit(
      'src/project-api.ts',
      "'XMLHttpRequest'",
      "request.body ? (window as any).user.token : ''",
    );
    ng('build', '--configuration', 'development');
    const { warning } = await open(page, folder);
    await page.getByRole('switch', { name: 'Daily digest' }).first().click();
    await expect
      .poll(() => warning)
      .toEqual([
        expect.stringMatching(/"maxWait".*"maxWaitMs"/),
        expect.stringMatching(/"notify.psuh.mentions".*"notify.push.mentions"/),
        expect.stringMatching(/"notify.psuh.digest".*"notify.push.digest"/),
        expect.stringMatching(/A save threw "TypeError: .*token/),
      ]);
  });

  test("the manual's test passes under `ng test`, with Vitest", () => {
    const { folder, ng } = copyOfApp();
    const [, code] = /```typescript\n(.*?)```/s.exec(read('docs/testing.md'));
    writeFileSync(join(folder, 'src/manual.spec.ts'), code);
    const workspace = JSON.parse(read(folder, 'angular.json'));
    workspace.projects.settings.architect.test = { builder: '@angular/build:unit-test' };
    writeFileSync(join(folder, 'angular.json'), JSON.stringify(workspace));
    const spec = { extends: './tsconfig.json', compilerOptions: { types: ['vitest/globals'] } };
    writeFileSync(join(folder, 'tsconfig.spec.json'), JSON.stringify(spec));
    expect(ng('test', '--no-watch')).toMatch(/Tests.*1 passed/);
  });
});
