import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { pages } from '../../../examples/demo/pages.js';
import { createApp } from '../../../examples/server/app.js';
import { bundle, serve } from '../../browser/support/serve.js';

const SCRIPT = `
  import * as core from 'intent-sync';
  import * as dom from 'intent-sync/dom';
  import * as http from 'intent-sync/http';
  import * as storage from 'intent-sync/storage';
  import { defineToggle } from 'intent-sync/toggle';

  const thrown = [], changes = [];
  addEventListener('error', (event) => thrown.push(event.message));
  addEventListener('change', (event) => changes.push(event.target.checked));
  Object.assign(window, core, dom, http, storage, { thrown, changes });
  window.$ = (selector) => document.querySelector(selector);
  defineToggle();`;

/**
 * The example server and pages, with data of their own. `stage(html)` gives the address of a page
 * with the package on `window`. While `isDown`, every write is answered with 503.
 */
export async function startSite() {
  const dataDir = mkdtempSync(join(tmpdir(), 'intent-sync-webkit-'));
  const script = await bundle(SCRIPT);
  const stages = [];
  const site = { isDown: false, writes: [] };

  const app = new Hono();
  app.get('/stage.js', (c) => c.body(script, 200, { 'Content-Type': 'text/javascript' }));
  app.get('/stage/:index', (c) =>
    c.html(
      `<!doctype html><script type="module" src="/stage.js"></script>${stages[c.req.param('index')]}`,
    ),
  );
  app.patch('/api/*', async (c, next) => {
    if (site.isDown) return c.body(null, 503);
    site.writes.push(await c.req.raw.clone().json());
    await next();
  });
  app.route('/', createApp({ dataDir })).route('/', pages());

  const { url, close } = await serve(getRequestListener(app.fetch));
  return Object.assign(site, {
    url,
    stage: (html) => `${url}/stage/${stages.push(html) - 1}`,
    async close() {
      await close();
      rmSync(dataDir, { recursive: true });
    },
  });
}
