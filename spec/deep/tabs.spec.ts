/** @jest-environment jsdom */
import { installBrowser } from '../storage/support/browser';
import {
  EACH_KIND,
  SENDS,
  changeNeighbours,
  eachNestedTest,
  editEachKind,
  served,
  wait,
  withBoth,
  withEdits,
} from './support';

describe.each(SENDS)('tabs of a nested document, where a remote sends %s', (sends) => {
  let server, openLoaded;
  eachNestedTest(sends, (world) => {
    ({ server, openLoaded } = world);
    installBrowser();
  });
  const openTwo = async (options) => [await openLoaded(options), await openLoaded(options)];
  const setOutage = (status) => (server.status = server.loadStatus = status);

  function expectAll(tabs, values) {
    expect(server.document).toEqual(values);
    for (const { state } of tabs) expect([state.values, state.status]).toEqual([values, 'idle']);
  }

  it.each([true, false])(
    "show each other's edits, which go once (it replies: %s)",
    async (replies) => {
      server.replies = replies;
      const [one, two] = await openTwo({ debounceMs: 50 });
      editEachKind(one);
      await wait(5);
      expect([two.state.values, two.state.unsaved]).toEqual([withEdits(), EACH_KIND]);
      await wait(5000);
      expectAll([one, two], withEdits());
      expect(server.sent).toHaveLength(1);
    },
  );

  it('lose neither of two neighbours in an outage', async () => {
    const [one, two] = await openTwo();
    setOutage(503);
    editEachKind(one);
    await wait(300);
    two.userIntent$.next({ profile: { bio: 'Computes' }, theme: 'sepia' });
    two.field('keys.save').set('w');
    two.field('muted').set([...two.field('muted').value, 'kim']);
    await wait(100);
    setOutage(0);
    await wait(5000);
    const { muted } = server.document;
    expect([...muted].sort()).toEqual(['eve', 'joe', 'kim']);
    expectAll([one, two], { ...withBoth(), muted });
  });

  it('let the later of an addition and a removal win', async () => {
    const [one, two] = await openTwo();
    setOutage(503);
    one.userIntent$.next({ keys: { ...served().keys, open: 'o' }, muted: ['bob', 'eve', 'joe'] });
    await wait(100);
    two.userIntent$.next(served());
    await wait(100);
    setOutage(0);
    await wait(5000);
    expectAll([one, two], served());
  });

  it('take over the edits of one that is closed', async () => {
    const [one, two] = await openTwo();
    setOutage(503);
    editEachKind(one);
    await wait(100);
    one.kill();
    changeNeighbours(server);
    setOutage(0);
    await wait(5000);
    expectAll([two], withBoth());
  });

  it('all take back what is refused', async () => {
    const tabs = await openTwo();
    server.status = 422;
    editEachKind(tabs[0]);
    await wait(5000);
    tabs[0].dismissError();
    expectAll(tabs, served());
  });

  it("can save each other's drafts", async () => {
    const [one, two] = await openTwo({ upload: 'manual' });
    editEachKind(one);
    await wait(5);
    const isSaved = two.save();
    await wait(5000);
    expect(await isSaved).toBe(true);
    expectAll([one, two], withEdits());
  });

  it('apply a list that one edited unseen only once', async () => {
    server.loadStatus = 503;
    const [one, two] = await openTwo();
    one.field('days').set(['wed']);
    await wait(5);
    two.field('days').set([...two.field('days').value, 'thu']);
    server.loadStatus = 0;
    await wait(5000);
    expectAll([one, two], { ...served(), days: ['mon', 'tue', 'wed', 'thu'] });
  });

  it("keep the server's items when one that has loaded adds to the other's unseen list", async () => {
    server.loadStatus = 503;
    const one = await openLoaded({ retry: { delay: () => 3000 } });
    one.field('days').set(['wed']);
    server.loadStatus = 0;
    const two = await openLoaded();
    two.field('days').set([...two.field('days').value, 'thu']);
    await wait(5000);
    expectAll([one, two], { ...served(), days: ['mon', 'tue', 'wed', 'thu'] });
  });
});
