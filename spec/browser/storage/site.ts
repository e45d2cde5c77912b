import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import type { BrowserContext, Page } from '@playwright/test';
import { createApp } from '../../../examples/server/app.js';
import { bundle, serve } from '../support/serve.js';
import { test as base, expect } from '../support/test.js';

const SCRIPT = `
  import { del, get, set } from 'idb-keyval';
  import { createViewModel } from 'intent-sync';
  import { httpRemote } from 'intent-sync/http';
  import { persist } from 'intent-sync/storage';

  const query = new URLSearchParams(location.search);
  const store = query.get('store') === 'IndexedDB' ? { getItem: get, setItem: set, removeItem: del } : undefined;
  window.stored = async () => (await (store ?? localStorage).getItem('settings')) ?? null;
  addEventListener('pageshow', (event) => (window.persisted = event.persisted));
  window.vm = createViewModel({
    initial: { displayName: '', volume: 50, autoplay: false },
    remote: httpRemote('/api/settings', query.has('events') ? { events: '/api/settings/events' } : {}),
    storage: persist('settings', { store }),
    debounceMs: Number(query.get('debounceMs')),
    retry: { delay: () => Number(query.get('retryMs') ?? 100) },
  });
`;

let script;

/** The example server, behind a switch that fails every save, and a page that uses it. */
async function startSite() {
  script ??= await bundle(SCRIPT);
  const dataDir = await mkdtemp(join(tmpdir(), 'intent-sync-'));
  const app = createApp({ dataDir });
  const site = {
    isDown: false,
    /** The body of every save that came in, and of those that were let through. */
    sent: [],
    saved: [],
    /** While this promise is pending, a save's reply stops after its headers. */
    bodyDue: undefined,
    document: async () => (await app.request('/api/settings')).json(),
  };
  const text = (body, type) => new Response(body, { headers: { 'Content-Type': type } });

  async function answer(request) {
    const { pathname } = new URL(request.url);
    if (pathname === '/')
      return text('<script type="module" src="/page.js"></script>', 'text/html');
    if (pathname === '/page.js') return text(script, 'text/javascript');
    if (pathname === '/away') return text('<p>Another page</p>', 'text/html');
    if (request.method !== 'PATCH') return app.fetch(request);
    const changes = await request.clone().json();
    site.sent.push(changes);
    if (site.isDown) return new Response(null, { status: 503 });
    site.saved.push(changes);
    const reply = await app.fetch(request);
    if (!site.bodyDue) return reply;
    const delay = new TransformStream({
      start: (body) => body.enqueue(Buffer.from(' ')),
      transform: (chunk, body) => site.bodyDue.then(() => body.enqueue(chunk)),
    });
    return text(reply.body.pipeThrough(delay), 'application/json');
  }

  const { url, close } = await serve(getRequestListener(answer, { overrideGlobalObjects: false }));
  const stop = async () => {
    await close();
    await rm(dataDir, { recursive: true, maxRetries: 3 });
  };
  return Object.assign(site, { url, stop });
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const site = await startSite();
    await use(site);
    await site.stop();
  },
});

export const stateOf = (page: Page) =>
  page.evaluate('({ ...vm.state, error: vm.state.error && vm.state.error.kind })');

export const expectState = (page: Page, state) =>
  expect.poll(() => stateOf(page), { timeout: 15_000 }).toMatchObject(state);

export const edit = (page: Page, patch) =>
  page.evaluate((changes) => window.vm.userIntent$.next(changes), patch);

export async function openTab(context: BrowserContext, url: string) {
  const page = await context.newPage();
  await page.goto(url);
  await page.waitForFunction('vm.state.status !== "starting" && !vm.state.loading');
  return page;
}

export { expect };
