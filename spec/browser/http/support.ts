import type { IncomingMessage, ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Page } from '@playwright/test';
import { bundle, serve } from '../support/serve';
import { expect, test as base } from '../support/test';

let library: Promise<string> | undefined;
const LIBRARY = `
  import { createViewModel } from 'intent-sync';
  import { httpRemote } from 'intent-sync/http';
  window.begin = ({ api = '', remote = {}, token, ...options }) => {
    // A token that only the app's own fetch knows of.
    const signed = (url, init) => fetch(url, { ...init, headers: { ...init.headers, authorization: token } });
    window.vm = createViewModel({
      initial: { a: false, b: false },
      remote: httpRemote(api + '/doc', { events: api + '/events', ...(token && { fetch: signed }), ...remote }),
      ...options,
    });
    window.tags = [];
    vm.events$.subscribe(({ tag }) => tags.push(tag));
  };
`;

/** A back end with one document for each account, told apart by header or else by cookie. */
async function startSite() {
  const script = await (library ??= bundle(LIBRARY));
  const documents: Record<string, object> = {};
  const streams = new Map<ServerResponse, string>();
  const requests: { method: string; path: string; headers: object }[] = [];
  const greeting = { text: 'retry: 100\n\n' };
  let version = 0;

  function push(changes, account = 'guest') {
    documents[account] = { ...documents[account], ...changes };
    const event = `id: ${++version}\ndata: ${JSON.stringify(changes)}\n\n`;
    for (const [stream, owner] of streams) if (owner === account) stream.write(event);
  }

  async function answer(request: IncomingMessage, response: ServerResponse) {
    const { method, url: path, headers } = request;
    const account = headers.authorization ?? headers.cookie ?? 'guest';
    requests.push({ method, path, headers });
    // The plainest CORS set-up that allows a JSON write.
    response.setHeader('access-control-allow-origin', '*');
    response.setHeader('access-control-allow-methods', 'PATCH, PUT');
    response.setHeader('access-control-allow-headers', 'content-type');

    if (method === 'OPTIONS') return response.writeHead(204).end();
    if (path === '/events') {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
      response.write(greeting.text);
      streams.set(response, account);
      return response.on('close', () => streams.delete(response));
    }
    if (path === '/doc') {
      if (method !== 'GET') push(JSON.parse(await text(request)), account);
      response.writeHead(200, {
        'content-type': 'application/json',
        'cache-control': 'max-age=3600',
        etag: `"${version}"`,
      });
      return response.end(JSON.stringify(documents[account] ?? {}));
    }
    if (path === '/library.js') {
      return response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
    }
    response.writeHead(200, { 'content-type': 'text/html' });
    response.end('<!doctype html><script type="module" src="/library.js"></script>');
  }

  const count = (method, path = '/doc') =>
    requests.filter((request) => request.method === method && request.path === path).length;
  return { ...(await serve(answer)), documents, streams, requests, greeting, push, count };
}

const withSite = async (use) => {
  const site = await startSite();
  await use(site);
  await site.close();
};

/* eslint-disable no-empty-pattern -- Playwright reads what a fixture needs from this pattern */
export const test = base.extend({
  site: ({}, use) => withSite(use),
  otherOrigin: ({}, use) => withSite(use),
  /** Opens a tab with a view-model, and waits for its first load. */
  openTab: ({ context, site }, use) =>
    use(async (options = {}) => {
      const page = await context.newPage();
      await page.goto(site.url);
      await page.evaluate((given) => begin(given), options);
      await page.waitForFunction(() => tags.includes('loaded'));
      return page;
    }),
});

const patient = expect.configure({ timeout: 30_000 });
export { patient as expect };

export const valuesOf = (page: Page) => page.evaluate(() => vm.state.values);

export const shows = (page: Page, values) =>
  patient.poll(() => valuesOf(page)).toMatchObject(values);

/** Waits until the tab's stream has opened and the load that follows is done. */
export const connected = (page: Page) =>
  page.waitForFunction(() => tags.includes('gap') && !vm.state.loading);

/** A headless page is always visible, so this plays the browser's part. */
export const setVisibility = (page: Page, state: DocumentVisibilityState) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'visibilityState', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, state);
