import { serve } from '../../browser/support/serve.js';
import { expect, test } from '../../browser/support/test.js';
import { MAJOR, bundle } from './bundle.js';

// A new app has zone.js up to Angular 20, and signal forms came with 21.
const SOURCE = `${MAJOR === 20 ? `import 'zone.js';` : ''}
  import '@angular/compiler';
  import { serveBindings } from './pages/stage.js';
  import * as classic from './pages/classic-forms.js';
  import { bindForm } from './pages/bind-form.js';
  ${MAJOR > 20 ? `import * as modern from './pages/signal-forms.js';` : 'const modern = {};'}
  serveBindings({ bindForm, ...classic, ...modern });
  // The page that the user comes back to has its controls before it has loaded.
  if (sessionStorage.again) window.mounted = mount(...JSON.parse(sessionStorage.again));`;

const FOCUSABLE = '#x :is(input, select, [tabindex="0"], button[role=switch])';

/** Opens one page for the tests of the enclosing group, because compiling Material takes a while. */
export function openStage(mode) {
  let site;
  let page;
  const errors = [];

  test.beforeAll(async ({ browser }) => {
    const script = await bundle(
      SOURCE,
      mode === 'production' ? { define: { ngDevMode: 'false' } } : {},
    );
    site = await serve(({ url }, response) => {
      response.setHeader('Content-Type', url === '/a.js' ? 'text/javascript' : 'text/html');
      if (url === '/a.js') response.end(script);
      else
        response.end(
          `<!doctype html>${url === '/' ? '<script type="module" src="/a.js"></script>' : ''}`,
        );
    });
    page = await browser.newPage({ locale: 'en-US', timezoneId: 'UTC' });
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    await page.goto(site.url);
  });

  test.afterAll(async () => {
    await page.close();
    await site.close();
  });

  test.afterEach(() => expect(errors.splice(0)).toEqual([]));

  /** Runs `task` in the page, and waits for the render. */
  async function run(task, value?) {
    await page.evaluate(task, value);
    await page.evaluate('look()');
  }

  async function press(...keys) {
    for (const key of keys) await page.keyboard.press(key);
  }

  const focus = (index = 0) =>
    page.evaluate(
      ([selector, i]) => document.querySelectorAll(selector)[i].focus(),
      [FOCUSABLE, index],
    );

  return (binding) => ({
    get page() {
      return page;
    },
    binding,
    run,
    press,
    focus,
    open: (kind, options = {}) =>
      page.evaluate(
        (all) => mount(...all),
        [binding, kind, { stored: kind.values[0], ...options }],
      ),
    async enter(keys) {
      await focus();
      await press(...keys);
    },
    /** With a render after each key, as at any human pace: a signal form writes each value back. */
    async type(text) {
      for (const key of text) {
        await page.keyboard.type(key);
        await page.evaluate('look()');
      }
    },
    blur: () => page.evaluate(() => document.activeElement.blur()),
    load: (x) => run((x) => server.load$.next({ x, other: false }), x),
    push: (x) => run((x) => server.changes$.next({ x }), x),
    /** With no value, the reply is empty. */
    accept: (x?) => run((x) => server.reply$.next(x === undefined ? x : { x }), x),
    refuse: () => run(() => server.reply$.error({ status: 422, error: { errors: { x: ['No'] } } })),
    /** Compares what `look()` in the page gives. Uploads are JSON, so dates in `sent` become text. */
    async see({ sent, ...expected }) {
      if (sent) expected.sent = JSON.parse(JSON.stringify(sent));
      const seen = await page.evaluate('look()');
      expect
        .soft(Object.fromEntries(Object.keys(expected).map((key) => [key, seen[key]])))
        .toEqual(expected);
    },
    /** Follows a link, and comes Back to a page that is loaded anew. */
    async leaveAndReturn(kind) {
      const again = JSON.stringify([binding, kind, { stored: kind.values[0] }]);
      await page.evaluate((again) => (sessionStorage.again = again), again);
      await page.goto(`${site.url}/away`);
      await page.goBack();
      await page.evaluate('sessionStorage.clear(); mounted');
    },
  });
}
