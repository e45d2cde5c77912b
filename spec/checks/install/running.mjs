// Runs an installed copy against the example server, in Node or in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { chromium } from 'playwright-core';
import { require } from 'tsx/cjs/api';
import { newFolder } from './folders.mjs';

const fromTypeScript = (path) => require(`../../../${path}`, import.meta.url);
const { createApp } = fromTypeScript('examples/server/app.ts');
const { serve } = fromTypeScript('spec/browser/support/serve.ts');
const { chromiumOptions } = fromTypeScript('spec/browser/support/browsers.ts');
const { expect: impatientExpect } = fromTypeScript('spec/browser/support/test.ts');

const expect = impatientExpect.configure({ timeout: 30_000 });

/** Serves the example API and `files`. `change` is another device's write, which is not logged. */
export async function withServer(files, use) {
  const api = createApp({ dataDir: newFolder('data') });
  const uploads = [];
  const site = new Hono();
  site.on(['PATCH', 'PUT', 'POST'], '/api/*', async ({ req }, next) => {
    const body = await req.raw.clone().json();
    await next();
    uploads.push(body);
  });
  site.route('/', api);
  for (const [path, text] of Object.entries(files)) {
    const type = path.endsWith('.js') ? 'text/javascript' : 'text/html';
    site.get(path, (c) => c.body(text, 200, { 'Content-Type': type }));
  }

  async function change(path, fields) {
    const headers = { 'Content-Type': 'application/json' };
    const init = { method: 'PATCH', headers, body: JSON.stringify(fields) };
    expect((await api.request(path, init)).status).toBe(200);
  }

  const { url, close } = await serve(getRequestListener(site.fetch));
  try {
    await use({ url, uploads, change });
  } finally {
    await close();
  }
}

export async function inNode(file, server, use) {
  const store = join(newFolder('store'), 'local-storage.json');
  const child = spawn(process.execPath, ['--import', './as-in-a-page.mjs', file], {
    cwd: dirname(file),
    env: { ...process.env, PAGE_URL: server.url, STORE_FILE: store },
  });
  const closed = once(child, 'close');
  const printed = { stdout: '', stderr: '' };
  for (const name in printed) child[name].on('data', (text) => (printed[name] += text));
  try {
    await use({
      logged: () => printed.stdout,
      stored: () => (existsSync(store) ? readFileSync(store, 'utf8') : ''),
    });
  } finally {
    child.kill();
    await closed;
    expect(printed.stderr).toBe('');
  }
}

export async function inChromium(server, use) {
  const browser = await chromium.launch(await chromiumOptions());
  const errors = [];
  try {
    const tab = await browser.newPage();
    const logs = [];
    tab.on('pageerror', (error) => errors.push(error.message));
    tab.on('console', (message) => logs.push(...message.args()));
    await tab.goto(server.url);
    await use({
      tab,
      expect,
      logged: () => tab.evaluate((values) => JSON.stringify(values), logs),
      stored: () => tab.evaluate(() => JSON.stringify(localStorage)),
    });
  } finally {
    await browser.close();
    expect(errors).toEqual([]);
  }
}

/** What the README's first example promises: its intent is uploaded, and nothing else is. */
export async function expectSync(server, client) {
  const uploads = [{ notify: { email: { mentions: true, digest: true } } }];
  await expect.poll(() => server.uploads).toMatchObject(uploads);
  // The first load could bring one of these. The other can only come by the event stream.
  for (const name of ['first change', 'second change']) {
    await server.change('/api/preferences', { profile: { name, bio: '' } });
    await expect.poll(client.logged).toContain(name);
    await expect.poll(client.stored).toContain(name);
  }
  expect(server.uploads).toMatchObject(uploads);
}
