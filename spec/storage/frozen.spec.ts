/** @jest-environment jsdom */
import { installBrowser } from './support/browser';
import { eachTest, wait } from './support/world';

let server, browser, open;
eachTest((world) => {
  ({ server } = world);
  browser = installBrowser();
  // All tabs share jsdom's one document, so each gets a `fire` that reaches it alone.
  open = async (options) => {
    const spy = jest.spyOn(document, 'addEventListener');
    const tab = world.open(options);
    const listeners = [...spy.mock.calls];
    spy.mockRestore();
    await wait(100);
    const fire = (name) =>
      listeners.forEach(([type, listener]) => type === name && listener(new Event(name)));
    return Object.assign(tab, { fire });
  };
});

/** A tab with an edit that it will not try again: a frozen page runs no timer. */
async function frozenWith(patch) {
  const tab = await open({ retry: { delay: () => 1e9 } });
  server.status = 503;
  tab.edit(patch);
  await wait(100);
  server.status = 0;
  return tab;
}

describe('a frozen tab', () => {
  it('leaves its edit to a live one, whose save() then ends', async () => {
    const live = await open();
    const frozen = await frozenWith({ a: true });
    const isSaved = live.save();
    frozen.fire('freeze');
    await wait(100);
    expect([await isSaved, server.saved]).toEqual([true, [{ a: true }]]);
  });

  it('holds no lock and no channel until it resumes', async () => {
    const tab = await open();
    const holdings = [];
    for (const name of ['freeze', 'resume', 'resume']) {
      tab.fire(name);
      await wait(10);
      holdings.push([browser.held.size, browser.channels.size]);
    }
    expect(holdings).toEqual([
      [0, 0],
      [1, 1],
      [1, 1],
    ]);
  });

  it('does not send its edit over a later one when it resumes', async () => {
    const live = await open();
    const frozen = await frozenWith({ name: 'earlier' });
    frozen.fire('freeze');
    await wait(100);
    live.edit({ name: 'later' });
    await wait(100);
    frozen.fire('resume');
    void frozen.save();
    await wait(100);
    expect(frozen.state).toMatchObject({ values: { name: 'later' }, status: 'idle' });
    expect(server.saved).toEqual([{ name: 'earlier' }, { name: 'later' }]);
  });

  it('sends its edit itself if nobody has taken it over', async () => {
    const tab = await frozenWith({ a: true });
    tab.fire('freeze');
    await wait(100);
    tab.fire('resume');
    const isSaved = tab.save();
    await wait(100);
    expect([await isSaved, server.saved]).toEqual([true, [{ a: true }]]);
  });

  it('keeps its edit from a tab that opens after it has resumed', async () => {
    const tab = await frozenWith({ a: true });
    tab.fire('freeze');
    await wait(100);
    tab.fire('resume');
    await wait(100);
    await open();
    void tab.save();
    await wait(100);
    expect(server.saved).toEqual([{ a: true }]);
  });
});
