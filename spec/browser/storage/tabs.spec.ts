import { edit, expect, expectState, openTab, test } from './site.js';

const initial = { displayName: '', volume: 50, autoplay: false };

for (const store of ['localStorage', 'IndexedDB']) {
  test.describe(`tabs over ${store}`, () => {
    let open;
    test.beforeEach(({ context, site }) => {
      open = () => openTab(context, `${site.url}/?store=${store}`);
    });

    test('an edit shows in the others and is uploaded once', async ({ site }) => {
      const tabs = [await open(), await open(), await open()];
      await edit(tabs[0], { volume: 7 });
      for (const tab of tabs) await expectState(tab, { values: { volume: 7 }, status: 'idle' });
      expect(site.sent).toEqual([{ volume: 7 }]);
    });

    test('an outage loses no field, and on one field the later edit wins', async ({ site }) => {
      const [one, two] = [await open(), await open()];
      site.isDown = true;
      await edit(one, { volume: 7, displayName: 'earlier' });
      await expectState(one, { status: 'offline' });
      await edit(two, { autoplay: true, displayName: 'later' });
      const values = { volume: 7, autoplay: true, displayName: 'later' };
      for (const tab of [one, two]) await expectState(tab, { values });
      site.isDown = false;
      for (const tab of [one, two]) await expectState(tab, { values, status: 'idle' });
      expect(await site.document()).toMatchObject(values);
    });

    const endings = {
      closed: (page) => page.close(),
      async crashed(page) {
        const session = await page.context().newCDPSession(page);
        const crash = page.waitForEvent('crash');
        // The page is gone before it can answer.
        session.send('Page.crash').catch(() => undefined);
        await crash;
      },
    };
    for (const [how, end] of Object.entries(endings)) {
      test(`one open tab takes over the edits of a ${how} one`, async ({ site }) => {
        const [one, ...others] = [await open(), await open(), await open()];
        site.isDown = true;
        await edit(one, { volume: 7 });
        for (const tab of others) await expectState(tab, { unsaved: ['volume'] });
        await end(one);
        const tries = site.sent.length;
        await expect.poll(() => site.sent.length).toBeGreaterThan(tries + 1);
        site.isDown = false;
        for (const tab of others) await expectState(tab, { values: { volume: 7 }, status: 'idle' });
        expect(site.saved).toEqual([{ volume: 7 }]);
      });

      test(`the next start takes over the edits of a ${how} tab`, async ({ site }) => {
        const one = await open();
        site.isDown = true;
        await edit(one, { volume: 7 });
        await expectState(one, { status: 'offline' });
        await end(one);
        const next = await open();
        await expectState(next, { values: { volume: 7 }, status: 'offline' });
        site.isDown = false;
        await expectState(next, { status: 'idle' });
        expect(site.saved).toEqual([{ volume: 7 }]);
      });
    }

    test('clear() reaches every tab, and the old edits are never sent again', async ({ site }) => {
      const [one, two] = [await open(), await open()];
      site.isDown = true;
      await edit(two, { displayName: 'first account' });
      await expectState(one, { unsaved: ['displayName'] });
      await one.evaluate('vm.clear()');
      for (const tab of [one, two]) await expectState(tab, { values: initial, status: 'idle' });
      await expect.poll(() => two.evaluate('stored()')).toBeNull();

      const next = await open();
      site.isDown = false;
      await edit(next, { volume: 7 });
      for (const tab of [one, two, next]) {
        await expectState(tab, { values: { ...initial, volume: 7 }, status: 'idle' });
      }
      expect(site.saved).toEqual([{ volume: 7 }]);
    });
  });
}
