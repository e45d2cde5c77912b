// The main job, the forms and the toggle, in WebKitGTK. Chromium's tests go into the details.
import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { VARIANTS } from '../../browser/toggle/variants.js';
import { KEYS, launch } from './browser.js';
import { startSite } from './site.js';

let browser;
let site;

const boxOf = (part) =>
  browser.read(
    `$('intent-toggle').shadowRoot.querySelector('[part=${part}]').getBoundingClientRect().toJSON()`,
  );

describe('WebKitGTK', () => {
  before(async () => (browser = await launch()));
  after(() => browser?.close());
  // Each test has an origin of its own, and so its own storage.
  beforeEach(async () => (site = await startSite()));
  afterEach(async () => {
    try {
      assert.deepEqual(await browser.read('window.thrown ?? []'), []);
    } finally {
      await browser.open('about:blank');
      await site.close();
    }
  });

  async function openSettings() {
    await browser.open(
      site.stage(`<form><input name="displayName"><input name="volume" type="number">
                  <intent-toggle name="autoplay">Autoplay</intent-toggle></form>`),
    );
    await browser.run(`
      window.vm = createViewModel({
        initial: { displayName: '', volume: 0, autoplay: false },
        remote: httpRemote('/api/settings', { events: '/api/settings/events' }),
        storage: persist('settings'),
        debounceMs: 300,
      });
      bindForm($('form'), vm);`);
    await browser.expect(`$('[name=volume]').value`, '50');
  }

  const settled = () => browser.expect('[vm.state.status, vm.state.unsaved]', ['idle', []]);

  it('uploads a flip, and shows a push without uploading it', async () => {
    await openSettings();
    await fetch(`${site.url}/api/settings`, {
      method: 'PATCH',
      headers: { 'Content-Type': 'application/json' },
      body: '{"volume":7}',
    });
    await browser.expect(`$('[name=volume]').value`, '7');
    await browser.click('intent-toggle');
    await settled();
    assert.deepEqual(site.writes, [{ volume: 7 }, { autoplay: true }]);
  });

  it('keeps an edit through an outage and a reload', async () => {
    await openSettings();
    site.isDown = true;
    await browser.click('intent-toggle');
    await browser.expect('vm.state.status', 'offline');
    await openSettings();
    await browser.expect(`[$('intent-toggle').checked, vm.state.unsaved]`, [true, ['autoplay']]);
    site.isDown = false;
    await settled();
    assert.deepEqual(site.writes, [{ autoplay: true }]);
  });

  it("shows another tab's edit, which is uploaded once", async () => {
    await openSettings();
    await browser.inOtherTab(async () => {
      await openSettings();
      await browser.click('intent-toggle');
      await settled();
    });
    await browser.expect(`$('intent-toggle').checked`, true);
    assert.deepEqual(site.writes, [{ autoplay: true }]);
  });

  it('saves typed text, and takes back a refused number', async () => {
    await openSettings();
    await browser.click('[name=displayName]');
    await browser.press('ada');
    await settled();
    assert.deepEqual(site.writes.at(-1), { displayName: 'ada' });

    await browser.run(
      `$('[name=volume]').select(); $('[name=volume]').focus(); document.execCommand('insertText', false, '500')`,
    );
    await browser.expect(`$('[name=volume]').dataset.status`, 'failed');
    await browser.press(KEYS.tab);
    await browser.expect(`$('[name=volume]').value`, '50');
  });

  it('binds radios, checkboxes and a select', async () => {
    await browser.open(
      site.stage(`<form><input type="radio" name="size" value="s"><input type="radio" name="size" value="l" id="l">
        <input type="checkbox" name="days" value="mon" id="mon"><input type="checkbox" name="days" value="tue">
        <select name="theme"><option>light<option>dark</select></form>`),
    );
    await browser.run(`window.vm = createViewModel({ initial: { size: 's', days: ['tue'], theme: 'dark' } });
                       bindForm($('form'), vm);`);
    await browser.expect(`$('select').value`, 'dark');
    await browser.click('#l');
    await browser.click('#mon');
    await browser.expect('[vm.state.values.size, [...vm.state.values.days].sort()]', [
      'l',
      ['mon', 'tue'],
    ]);
  });

  for (const [variant, role] of VARIANTS) {
    it(`${variant} is a named ${role} for pointer and keyboard`, async () => {
      await browser.open(
        site.stage(
          `<intent-toggle variant="${variant}">Email <i slot="description">Daily</i></intent-toggle>`,
        ),
      );
      assert.deepEqual(await browser.hear('intent-toggle'), [role, 'Email']);
      await browser.press(KEYS.tab + KEYS.space);
      await browser.expect(`$('intent-toggle').matches(':state(checked)')`, true);
      await browser.click('intent-toggle');
      await browser.expect('changes', [true, false]);
    });
  }

  it('flips once for a click on or in a label, and not for a cancelled one', async () => {
    await browser.open(site.stage('<label><b>Email</b> <intent-toggle></intent-toggle></label>'));
    await browser.click('b');
    await browser.click('intent-toggle');
    await browser.run(`addEventListener('click', (event) => event.preventDefault())`);
    await browser.click('intent-toggle');
    await browser.expect('changes', [true, false]);
  });

  it('flips once for a drag', async () => {
    await browser.open(site.stage('<intent-toggle>Email</intent-toggle>'));
    const { x, y } = await boxOf('thumb');
    const thumb = { x: Math.round(x + 11), y: Math.round(y + 11) };
    await browser.drag(thumb, 20);
    await browser.expect('changes', [true]);
    await browser.drag(thumb, 200);
    await browser.press(KEYS.space);
    await browser.expect('changes', [true, false]);
  });

  it('makes a row in both directions', async () => {
    await browser.open(site.stage('<intent-toggle label-position="start">Email</intent-toggle>'));
    const { left, right } = await boxOf('body');
    assert.ok(right - left > 300);
    assert.deepEqual([(await boxOf('label')).left, (await boxOf('track')).right].map(Math.round), [
      left,
      right,
    ]);
    await browser.run(`document.dir = 'rtl'`);
    assert.deepEqual([(await boxOf('track')).left, (await boxOf('label')).right].map(Math.round), [
      left,
      right,
    ]);
  });

  it('validates, submits and resets with its form', async () => {
    await browser.open(
      site.stage(
        '<form><intent-toggle name="terms" required>A</intent-toggle><button>Go</button></form>',
      ),
    );
    const state = `[$('intent-toggle').matches(':state(user-invalid)'), new FormData($('form')).get('terms')]`;
    await browser.expect(state, [false, null]);
    await browser.click('button');
    await browser.expect(state, [true, null]);
    await browser.press(KEYS.space);
    await browser.expect(state, [false, 'on']);
    await browser.run(`$('form').reset()`);
    await browser.expect(state, [false, null]);
  });

  for (const path of ['/', '/combine-port/', '/gallery/']) {
    it(`draws the toggles of the example page ${path}`, async () => {
      await browser.open(site.url + path);
      const track = `document.querySelector('intent-toggle').shadowRoot.querySelector('[part=track]')`;
      await browser.expect(`${track}.offsetHeight > 20`, true);
    });
  }
});
