import { serve } from '../../browser/support/serve.js';
import { expect, test } from '../../browser/support/test.js';
import { MAJOR, bundle } from './bundle.js';

const hasSignalForms = MAJOR >= 21;
const ADAPTERS = ['reactive', 'ngModel', ...(hasSignalForms ? ['signals'] : [])];

// A new app has zone.js up to Angular 20.
const SOURCE = `${MAJOR === 20 ? `import 'zone.js';` : ''}
  import { mount } from './pages/page.js';
  import * as classic from './pages/classic-forms.js';
  ${hasSignalForms ? `import * as modern from './pages/signal-forms.js';` : 'const modern = {};'}
  window.mount = (adapter, options) => mount({ ...classic, ...modern }[adapter], options);`;

const STORED = {
  profile: { name: 'Ada', bio: 'Counts' },
  code: '',
  limit: 30,
  due: '',
  days: ['mon', 'tue'],
};

let site;
let page;
let errors = [];

// One page serves all the tests, because compiling Material in it takes a while.
test.beforeAll(async ({ browser }) => {
  const script = await bundle(SOURCE);
  site = await serve(({ url }, response) => {
    response.setHeader('Content-Type', url === '/' ? 'text/html' : 'text/javascript');
    response.end(
      url === '/' ? '<!doctype html><script type="module" src="/a.js"></script>' : script,
    );
  });
  page = await browser.newPage({ locale: 'en-US' });
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.clock.install();
  await page.goto(site.url);
});

test.afterAll(async () => {
  await page.close();
  await site.close();
});

test.afterEach(() => {
  const seen = errors;
  errors = [];
  expect(seen).toEqual([]);
});

const input = (path) => page.locator(`[id="${path}"]`);
const type = (text) => page.keyboard.type(text);
const uploads = () => page.evaluate(() => server.uploads);
const rendered = () =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
const status = (path) =>
  page.evaluate((path) => {
    let now;
    vm.field(path)
      .status$.subscribe((status) => (now = status))
      .unsubscribe();
    return now;
  }, path);

async function pause() {
  await page.clock.fastForward(61_000);
  await rendered();
}

/** Makes the server emit on `stream`: a value, or with a `status` an error. */
async function answer(stream, value) {
  await page.evaluate(
    ([stream, value]) => server[stream][value?.status ? 'error' : 'next'](value),
    [stream, value],
  );
  await rendered();
}
const refusal = (path, message) => ({ status: 422, error: { errors: { [path]: [message] } } });

async function typeOver(path, text) {
  await input(path).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await type(text);
}

for (const adapter of ADAPTERS) {
  for (const look of ['native', 'Material']) {
    test.describe(`${adapter}, ${look}`, () => {
      async function open(options = {}, stored = STORED) {
        await page.evaluate(
          ([adapter, options]) => mount(adapter, options),
          [adapter, { look, isNested: true, ...options }],
        );
        if (stored) await answer('load$', stored);
      }

      // Material shows a message only for an invalid control, and `model()` has no way to one.
      async function expectMessage(path, message) {
        if (adapter === 'ngModel' && look === 'Material') {
          expect(await page.evaluate((path) => vm.error(path)(), path)).toBe(message);
        } else {
          await expect(
            page.locator('p, mat-form-field').filter({ has: input(path) }),
          ).toContainText(message);
        }
      }

      for (const [first, tidied, rest] of [
        ['blue ', 'blue', 'door'],
        ['docs/', 'docs', 'intro'],
      ]) {
        test(`"${first}" is not tidied under the caret, and catches up on blur`, async () => {
          await open();
          await typeOver('profile.name', first);
          await pause();
          await answer('reply$', { profile: { name: tidied } });
          await answer('changes$', { profile: { name: tidied } });
          await type(rest);
          await pause();
          await answer('reply$', { profile: { name: 'Tidied' } });
          await expect(input('profile.name')).toHaveValue(first + rest);
          await page.keyboard.press('Tab');
          await expect(input('profile.name')).toHaveValue('Tidied');
          await pause();
          expect(await uploads()).toEqual(
            [first, first + rest].map((name) => ({ profile: { name, bio: 'Counts' } })),
          );
        });
      }

      test('a refusal shows at once, and its rollback waits', async () => {
        await open();
        await typeOver('profile.name', 'fresh.');
        await pause();
        await answer('reply$', refusal('profile.name', 'No such host'));
        await expectMessage('profile.name', 'No such host');
        await type('test');
        await pause();
        expect((await uploads()).at(-1).profile.name).toBe('fresh.test');
        await expect(page.getByText('No such host')).toHaveCount(0);
      });

      test('a kept refusal stays while another field is edited', async () => {
        await open({ onReject: 'keep' });
        await typeOver('profile.name', 'root');
        await pause();
        await answer('reply$', refusal('profile.name', 'Taken'));
        await typeOver('code', 'abc');
        await pause();
        await answer('reply$', {});
        await expectMessage('profile.name', 'Taken');
        expect((await uploads()).at(-1)).toEqual({ code: 'abc' });
      });

      test('a composition is neither replaced nor sent', async () => {
        await open();
        const browser = await page.context().newCDPSession(page);
        await input('profile.name').focus();
        await page.keyboard.press('End');
        await browser.send('Input.imeSetComposition', {
          text: 'にほ',
          selectionStart: 2,
          selectionEnd: 2,
        });
        await answer('changes$', { profile: { name: 'Grace' } });
        await pause();
        await expect(input('profile.name')).toHaveValue('Adaにほ');
        expect(await uploads()).toEqual([]);
        await browser.send('Input.insertText', { text: '日本' });
        await pause();
        expect((await uploads()).map(({ profile }) => profile.name)).toEqual(['Ada日本']);
      });

      test('an entry that turns invalid takes back its prefix, and is not called saved', async () => {
        await open();
        await typeOver('limit', '400');
        await typeOver('code', 'ab1');
        await pause();
        expect([await status('limit'), await status('code')]).toEqual(['failed', 'failed']);
        expect([await page.evaluate(() => vm.save()), await uploads()]).toEqual([false, []]);
        await expect(input('limit')).toHaveValue('400');
        await page.evaluate(() => vm.discard());
        await expect(input('limit')).toHaveValue('30');
        expect(await page.evaluate(() => vm.save())).toBe(true);
      });

      test('a year is sent when it is whole', async () => {
        await open({ debounceMs: 0 });
        await input('due').focus();
        await type('03042041');
        expect(await uploads()).toEqual([{ due: '2041-03-04' }]);
      });

      test('an emptied number is null, and an unreadable one is nothing', async () => {
        await open();
        await typeOver('limit', '1e');
        await pause();
        expect([await uploads(), await status('limit')]).toEqual([[], 'failed']);
        await page.keyboard.press('Backspace');
        await page.keyboard.press('Backspace');
        await pause();
        expect(await uploads()).toEqual([{ limit: null }]);
      });

      test('save() takes text that waits for blur', async () => {
        await open({ onBlur: true });
        await typeOver('code', 'abc');
        await answer('changes$', { code: 'pushed' });
        expect(await uploads()).toEqual([]);
        await page.keyboard.press('Enter');
        expect(await uploads()).toEqual([{ code: 'abc' }]);
        await answer('reply$', {});
        expect(await page.evaluate(() => saving)).toBe(true);
        await expect(input('code')).toBeFocused();
      });

      for (const isNested of [true, false]) {
        test(`edits before the load keep what it brings, ${isNested ? 'with' : 'without'} deep`, async () => {
          await open({ isNested }, null);
          // Without a shape, `model()` takes no path.
          const hasName = isNested || adapter !== 'ngModel';
          if (hasName) await typeOver('profile.name', 'Grace');
          // A signal form cannot bind a native list of several choices.
          const hasList = adapter !== 'signals' || look === 'Material';
          if (hasList) await page.getByRole('option', { name: 'wed' }).click();
          await pause();
          await answer('load$', STORED);
          await pause();
          expect(await uploads()).toEqual([
            {
              ...(hasName && { profile: { name: 'Grace', bio: 'Counts' } }),
              ...(hasList && { days: ['mon', 'tue', 'wed'] }),
            },
          ]);
        });
      }

      if (adapter === 'signals') {
        test('a row keeps its element through keys, replies and pushes', async () => {
          await open({}, { ...STORED, links: [{ url: 'a' }, { url: 'b' }] });
          await page.locator('.link').last().click();
          await type('cd');
          await pause();
          await answer('reply$', { links: [{ url: 'a' }, { url: 'bcd', id: 2 }] });
          await type('e');
          await pause();
          expect((await uploads()).at(-1).links.map(({ url }) => url)).toEqual(['a', 'bcde']);
          await expect(page.locator('.link').last()).toBeFocused();
        });
      }
    });
  }
}
