// Playwright cannot drive WebKitGTK, so this speaks plain WebDriver to it.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../../browser/support/serve.js';

export const KEYS = { tab: '\uE004', space: '\uE00D' };

/** Tries `check` until it stops throwing. */
async function eventually(check) {
  for (const deadline = Date.now() + 20_000; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

function findBrowser() {
  const binary = readdirSync('/usr/lib')
    .map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync);
  if (binary && !spawnSync('xvfb-run', ['--help']).error) return binary;
  throw new Error('WebKitGTK is missing: apt-get install webkit2gtk-driver xvfb xauth');
}

async function freePort() {
  const server = await serve(() => undefined);
  await server.close();
  return new URL(server.url).port;
}

export async function launch() {
  const binary = findBrowser();
  const port = await freePort();
  // In a process group of its own, so that the display and the browser end with the driver.
  const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${port}`], {
    detached: true,
    stdio: 'ignore',
  });
  driver.unref();
  process.once('exit', () => process.kill(-driver.pid)).once('SIGINT', () => process.exit(130));

  async function request(method, path, body) {
    const url = `http://127.0.0.1:${port}${path}`;
    const response = await fetch(url, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }

  await eventually(() => request('GET', '/status'));
  const { sessionId } = await request('POST', '/session', {
    capabilities: {
      alwaysMatch: { 'webkitgtk:browserOptions': { binary, args: ['--automation'] } },
    },
  });
  const send = (method, path, body) => request(method, `/session/${sessionId}${path}`, body);

  /** The value of an expression in the page. */
  const read = (code) => send('POST', '/execute/sync', { script: `return (${code})`, args: [] });
  /** Waits until an expression in the page has the `expected` value. */
  const expect = (code, expected) =>
    eventually(async () => assert.deepEqual(await read(code), expected));
  const pathOf = async (selector) => `/element/${Object.values(await read(`$('${selector}')`))[0]}`;
  const act = (type, actions) =>
    send('POST', '/actions', { actions: [{ id: type, type, actions }] });

  return {
    read,
    run: (script) => send('POST', '/execute/sync', { script, args: [] }),
    async open(url) {
      await send('POST', '/url', { url });
      // On a busy machine the driver can answer before the page's scripts have run.
      await expect('[location.href, document.readyState]', [url, 'complete']);
    },
    click: async (selector) => send('POST', `${await pathOf(selector)}/click`, {}),
    press: (keys) =>
      act(
        'key',
        [...keys].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value }))),
      ),
    drag: ({ x, y }, right) =>
      act('pointer', [
        { type: 'pointerMove', x, y },
        { type: 'pointerDown', button: 0 },
        { type: 'pointerMove', x: x + right, y },
        { type: 'pointerUp', button: 0 },
      ]),
    /** The role and the name in the browser's own accessibility tree. */
    async hear(selector) {
      const path = await pathOf(selector);
      return [
        await send('GET', `${path}/computedrole`),
        (await send('GET', `${path}/computedlabel`)).trim(),
      ];
    },
    expect,
    /** Opens a second tab, runs `task` there, closes it and comes back. */
    async inOtherTab(task) {
      const first = await send('GET', '/window');
      const { handle } = await send('POST', '/window/new', { type: 'tab' });
      await send('POST', '/window', { handle });
      try {
        await task();
      } finally {
        await send('DELETE', '/window');
        await send('POST', '/window', { handle: first });
      }
    },
    close: () => send('DELETE', ''),
  };
}
