// A slow phone, roughly: Chromium with its CPU slowed four times, and the real localStorage.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { require } from 'tsx/cjs/api';
import { printTable } from '../markdown.js';
import { check } from './app.js';
import { medianAndRange } from './sample.js';

const { chromiumOptions } = require('../../spec/browser/support/browsers.ts', import.meta.url);

const STARTS = 9;
const TEXT = 'the quick brown fox jumps over the lazy dog';

async function servePage() {
  const [{ text }] = buildSync({
    entryPoints: [fileURLToPath(new URL('browser-page.js', import.meta.url))],
    bundle: true,
    minify: true,
    tsconfigRaw: {},
    write: false,
  }).outputFiles;
  const html = `<input><script>scriptStart = performance.now()</script><script>${text}</script>`;
  const server = createServer((_, response) =>
    response.setHeader('content-type', 'text/html; charset=utf-8').end(html),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function measure(page, url) {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: 4 });
  await page.goto(url);
  await page.waitForFunction(() => localStorage.getItem('settings'));

  const starts = [];
  while (starts.length < STARTS) {
    await page.reload();
    const { text, ms } = await page.evaluate(() => window.firstValue);
    check(text === 'loaded', 'The first value did not come from the store');
    starts.push(ms);
  }

  await page.locator('input').pressSequentially(TEXT, { delay: 120 });
  await page.waitForFunction((count) => window.keystrokes.length === count, TEXT.length);
  const record = await page.evaluate(() => localStorage.getItem('settings'));
  check(record.includes(TEXT), 'The typed text was not stored');
  return { starts, keystrokes: await page.evaluate(() => window.keystrokes), size: record.length };
}

export async function run() {
  const browser = await chromium.launch(await chromiumOptions());
  const server = await servePage();
  try {
    const url = `http://127.0.0.1:${server.address().port}/`;
    const { starts, keystrokes, size } = await measure(await browser.newPage(), url);
    printTable(
      'browser',
      [
        `Chromium ${parseInt(browser.version())}, ${Math.round(size / 1000)} kB stored`,
        'Milliseconds',
      ],
      [
        ['Start until a value shows', medianAndRange(starts)],
        ['Keystroke until stored', medianAndRange(keystrokes.map((k) => k.handled))],
        ['Keystroke until painted', medianAndRange(keystrokes.map((k) => k.painted))],
      ],
    );
  } finally {
    await browser.close();
    server.close();
  }
}
