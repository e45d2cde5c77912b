/** @jest-environment jsdom */
// Two tabs on one field: a tab uploads only a value that a user chose and has not taken back.
import { deep } from 'intent-sync';
import { installBrowser } from './support/browser.js';
import { eachTest, wait } from './support/world.js';

let server, open;
eachTest((world) => {
  ({ server, open } = world);
  installBrowser(() => 0);
});

async function openTwo(options = {}) {
  const tabs = [open(options), open(options)];
  await wait(100);
  return tabs;
}

/** Makes an edit whose save takes `ms`. */
async function slowEdit(tab, patch, ms) {
  server.latency = ms;
  tab.edit(patch);
  void tab.save();
  await wait(5);
  server.latency = 10;
}

const shown = (tabs) => tabs.map(({ state }) => [state.status, state.values.name]);
const idleWith = (name) => [0, 1].map(() => ['idle', name]);

it.each([
  ['before', 100],
  ['after', 700],
])("text that is discarded %s the other tab's reply is never sent", async (_, ms) => {
  const [one, two] = await openTwo({ debounceMs: 1000 });
  await slowEdit(one, { name: 'first' }, 500);
  two.edit({ name: 'oops' });
  await wait(ms);
  two.discard();
  await wait(5000);
  expect([server.sent, shown([one, two])]).toEqual([[{ name: 'first' }], idleWith('first')]);
});

it("discarding another tab's save in flight uploads nothing", async () => {
  const [one, two] = await openTwo();
  await slowEdit(one, { name: 'first' }, 500);
  two.discard();
  await wait(5000);
  expect([server.sent, shown([one, two])]).toEqual([[{ name: 'first' }], idleWith('first')]);
});

it.each([
  [500, 100],
  [500, 490],
  [100, 500],
])('nothing follows two refused values in flight (%i and %i ms)', async (first, second) => {
  const [one, two] = await openTwo();
  server.status = 422;
  await slowEdit(one, { name: 'bad' }, first);
  await slowEdit(two, { name: 'worse' }, second);
  await wait(5000);
  expect(server.sent).toEqual([{ name: 'bad' }, { name: 'worse' }]);
  expect([one.state.values.name, two.field('name').error]).toEqual(['', 'refused']);
});

it("the later value stands if its tab's reply comes while the repeat waits for a load", async () => {
  const [one, two] = await openTwo({ initial: { me: { name: '', bio: '' } }, shape: deep() });

  const landed = (name) => void (server.document = { me: { name, bio: '' } });
  one.edit({ me: { name: 'earlier' } });
  server.latency = 500;
  await wait(20);
  server.latency = 10;
  two.edit({ me: { name: 'later' } });
  // The later save lands at once, and its reply is slow. So is the load before the repeat.
  server.latency = 600;
  server.refuses = ({ me }) =>
    void (me.name === 'later' && server.sent.length === 2 && setTimeout(() => landed('earlier')));
  await wait(20);
  server.latency = 400;
  await wait(5000);

  expect(server.sent.map(({ me }) => me.name)).toEqual(['earlier', 'later', 'later']);
  expect([server.document, one.state.values, two.state.values]).toEqual(
    Array(3).fill({ me: { name: 'later', bio: '' } }),
  );
});

it('a late push does not undo a save of a higher revision that the store told of', async () => {
  server.replies = true;
  server.document = { name: 'old', revision: 1 };
  const [one, two] = await openTwo({ revision: ({ revision }) => revision });
  server.document.revision = 3;
  server.loadStatus = 503;
  one.edit({ name: 'new' });
  await wait(100);
  two.serverSync$.next({ name: 'late', revision: 2 });
  expect(two.state.values.name).toBe('new');
  two.serverSync$.next({ name: 'newer', revision: 4 });
  expect(two.state.values.name).toBe('newer');
});

it.each([
  ['a kept refusal', 422],
  ['an ended session', 401],
])('%s is over when another tab corrects the field', async (_, status) => {
  const [one, two] = await openTwo({ onReject: 'keep' });
  server.status = status;
  one.edit({ name: 'bad' });
  await wait(100);
  expect(one.state.status).toBe('error');
  server.status = 0;
  two.edit({ name: 'good' });
  await wait(100);
  expect([shown([one, two]), one.state.error]).toEqual([idleWith('good'), null]);
});

it.each([
  ['saved', (tab) => tab.edit({ name: 'second' })],
  ['discarded', (tab) => tab.discard()],
])('a tab is live again when another has %s what it was retrying', async (_, act) => {
  const [one, two] = await openTwo();
  server.status = 503;
  one.edit({ name: 'first' });
  await wait(100);
  expect(one.connection.live).toBe(false);
  server.status = 0;
  act(two);
  await wait(100);
  expect(one.connection.live).toBe(true);
});

it('a tab that is live makes no load when another has discarded what it was retrying', async () => {
  const [one, two] = await openTwo();
  server.status = 503;
  one.edit({ name: 'first' });
  await wait(100);
  one.refresh();
  await wait(100);
  const loading = [];
  one.state$.subscribe((state) => loading.push(state.loading));
  two.discard();
  await wait(100);
  expect([one.state.status, one.connection.live]).toEqual(['idle', true]);
  expect(loading).not.toContain(true);
});

it('discard() does not bring back a value in flight that another tab has replaced', async () => {
  const [one, two] = await openTwo();
  await slowEdit(one, { name: 'first' }, 500);
  await slowEdit(two, { name: 'second' }, 100);
  one.discard();
  await wait(5000);
  expect(server.sent).toEqual([{ name: 'first' }, { name: 'second' }]);
});

describe('a tab that hears late', () => {
  beforeEach(() => installBrowser(() => 200));

  it("repeats the other's choice, not what a push has made of the field since", async () => {
    const [one, two] = await openTwo();
    await slowEdit(one, { name: 'first' }, 500);
    two.edit({ name: 'second' });
    await wait(20);
    two.serverSync$.next({ name: 'pushed' });
    await wait(5000);
    expect(server.sent.map(({ name }) => name)).toEqual(['first', 'second', 'second']);
  });

  it('wins with a later edit back to the confirmed value', async () => {
    const [one, two] = await openTwo({ upload: 'manual' });
    one.edit({ name: 'first' });
    await wait(1000);
    two.edit({ name: 'second' });
    await wait(5);
    one.edit({ name: '' });
    await wait(5000);
    expect([one, two].map(({ state }) => state.values.name)).toEqual(['', '']);
  });

  it('discards an edit although its owner has ended the debounce and begun another', async () => {
    const [one, two] = await openTwo({ debounceMs: 300 });
    server.status = 401;
    one.edit({ name: 'oops' });
    await wait(350);
    one.edit({ a: true });
    two.discard();
    server.status = 0;
    await wait(5000);
    expect(server.saved).toEqual([{ a: true }]);
  });
});
