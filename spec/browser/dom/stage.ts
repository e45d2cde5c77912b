import { bundle, serve } from '../support/serve.js';
import { test as base, expect } from '../support/test.js';

const POLICY = "default-src 'self'; require-trusted-types-for 'script'";

// `start` makes a view-model whose uploads wait until the test calls `accept` or `refuse`. With
// `startLoading`, its first load waits for `loaded`.
const SCRIPT = `
  import * as core from 'intent-sync';
  import * as dom from 'intent-sync/dom';
  import * as toggle from 'intent-sync/toggle';
  import { BehaviorSubject, Subject } from 'rxjs';

  const uploads = [], intents = [], replies = [], faults = [];
  const load$ = new Subject();
  addEventListener('error', (event) => faults.push(event.message));
  addEventListener('securitypolicyviolation', (event) => faults.push(event.violatedDirective));

  function save({ changes }) {
    uploads.push(changes);
    replies.push(new Subject());
    return replies.at(-1);
  }

  Object.assign(window, core, dom, toggle, {
    BehaviorSubject, uploads, intents, faults,
    $: (selector) => document.querySelector(selector),
    start(initial, options) {
      window.vm = core.createViewModel({ initial, remote: { save }, ...options });
      vm.userIntent$.subscribe((patch) => intents.push(patch));
      return vm;
    },
    startLoading: (initial) => start(initial, { remote: { save, load: () => load$ } }),
    loaded: (document) => load$.next(document),
    accept: (reply) => replies.shift().next(reply),
    refuse: (errors) => replies.shift().error({ status: 422, ...(errors && { error: { errors } }) }),
    push: (patch) => vm.serverSync$.next(patch),
    add: (parent, tag, properties) =>
      parent.appendChild(Object.assign(document.createElement(tag), properties)),
  });`;

let visits = 0;

/** `stage(html, css)` opens a page with the package on `window`, by default under a strict policy. */
export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from the pattern
    async ({}, use) => {
      const files = new Map([['/main.js', ['text/javascript', await bundle(SCRIPT)]]]);
      const server = await serve((request, response) => {
        const [type, body, policy = POLICY] = files.get(request.url.split('?')[0]) ?? [
          'text/plain',
          '',
        ];
        response.writeHead(200, {
          'content-type': `${type}; charset=utf-8`,
          'content-security-policy': policy,
          'cache-control': 'no-cache',
        });
        response.end(body);
      });
      await use({ files, url: server.url });
      await server.close();
    },
    { scope: 'worker' },
  ],

  // One tab serves a worker's tests, because opening one in Firefox takes longer than most tests.
  tab: [async ({ browser }, use) => use(await browser.newPage()), { scope: 'worker' }],

  async page({ tab }, use) {
    await use(tab);
    await tab.emulateMedia({ forcedColors: null, reducedMotion: null });
  },

  async stage({ page, site }, use) {
    await use(async (html, css = '', { isStrict = true } = {}) => {
      site.files.set('/page.css', ['text/css', css]);
      site.files.set('/', [
        'text/html',
        `<!doctype html><html lang="en"><title>Stage</title><link rel="stylesheet" href="/page.css">
         <script type="module" src="/main.js"></script><main><h1>Stage</h1>${html}</main>`,
        isStrict ? POLICY : "default-src 'self' 'unsafe-inline'",
      ]);
      // A new address each time, so that no form state is restored.
      await page.goto(`${site.url}/?${++visits}`);
    });
    expect(await page.evaluate('window.faults ?? []')).toEqual([]);
  },
});

export { expect };
