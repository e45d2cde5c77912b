/** @jest-environment jsdom */
// Like findings.spec.ts, for the histories that need pages, a channel between them, and time.
import { deep } from 'intent-sync';
import { installBrowser } from '../storage/support/browser.js';
import { eachTest, wait } from '../storage/support/world.js';

/** How long a message takes from one tab to the other. */
const LAG_MS = 500;

let store, server, open;
eachTest((world) => {
  ({ store, server, open } = world);
  installBrowser(() => LAG_MS);
});

describe('a change in what an edit waits for', () => {
  it('does not bring that edit back over a later one that the tab has not heard of', async () => {
    const validate = ({ name }) => ({ name: name && 'Not allowed' });
    const [here, there] = [open({ validate }), open({ validate })];
    await wait(1000);
    here.edit({ name: 'first' });
    // A tab reads the record when it edits.
    there.edit({ a: true });
    here.edit({ name: 'second' });
    there.dismissError();
    there.edit({ b: true });

    await wait(5000);
    expect([here, there].map(({ state }) => state.values.name)).toEqual(['second', 'second']);
  });

  it('does not join it to the next intent, so that a refusal after a restart takes both', async () => {
    const options = { debounceMs: 100, validate: ({ a, b }) => ({ a: a && !b ? 'Needs b' : '' }) };
    const first = open(options);
    await wait(1000);
    first.edit({ a: true });
    first.edit({ b: true });
    first.kill();

    server.refuses = ({ b }) => b && { status: 422 };
    open();
    await wait(5000);
    expect(server.saved).toEqual([{ a: true }]);
  });
});

describe('clear() in a tab that has not seen a record', () => {
  beforeEach(() => (server.latency = 10 * LAG_MS));

  it('spares the next record, though another tab reads that before it hears', async () => {
    const [here, there] = [open(), open()];
    here.clear();
    await wait(1);
    here.edit({ a: true });
    there.edit({ b: true });

    await wait(2 * LAG_MS);
    expect(here.state.values.a).toBe(true);
  });

  it('ends a record that another tab creates before it hears', async () => {
    const [here, there] = [open(), open()];
    here.clear();
    await wait(1);
    there.edit({ b: true });

    await wait(2 * LAG_MS);
    expect(open().state.values.b).toBe(false);
  });
});

describe('a tab that learns of a sign-out from the store, as it makes an edit,', () => {
  it("signs out once, and so leaves the next account's record", async () => {
    server.document = { name: 'Ann' };
    const [here, there] = [open(), open()];
    await wait(1000);
    server.status = 503;
    there.clear();
    there.edit({ a: true });
    here.edit({ b: true });

    expect(store.record().edits).toMatchObject({ a: { value: true }, b: { value: true } });
  });
});

describe('what the store tells a tab just before an upload leaves', () => {
  it('keeps an edit that another tab has discarded from being sent', async () => {
    const [here, there] = [open({ debounceMs: 2 * LAG_MS }), open()];
    await wait(1000);
    here.edit({ name: 'oops', a: true });
    await wait(1.5 * LAG_MS);
    there.field('name').discard();

    await wait(5000);
    expect(server.sent).toEqual([{ a: true }]);
  });
});

describe('a set that goes whole', () => {
  it('does not take along a member that the store gave while a newer load was under way', async () => {
    const options = { initial: { a: false, tags: [] }, shape: deep({ sets: ['tags'] }) };
    server.document = { a: false, tags: ['old'] };
    server.latency = 4 * LAG_MS;
    const slow = open(options);
    server.latency = 10;
    const quick = open(options);
    await wait(100);
    server.document = { a: false, tags: [] };
    quick.edit({ a: true });
    slow.field('tags.new').set(true);

    await wait(20 * LAG_MS);
    expect(server.document).toEqual({ a: true, tags: ['new'] });
  });
});

describe("a tab that repeats another's save of an entry", () => {
  it('sends the chosen value, though it was a load that confirmed it there', async () => {
    const options = { initial: { keys: {} }, shape: deep(), verify: true };
    Object.assign(server, { document: { keys: {} }, sends: 'leaves' });
    const [slow, quick] = [open(options), open(options)];
    await wait(1000);
    server.latency = 4 * LAG_MS;
    slow.field('keys.quit').set('earlier');
    server.latency = 10;
    quick.field('keys.quit').set('later');

    await wait(20 * LAG_MS);
    expect(server.document).toEqual({ keys: { quit: 'later' } });
  });
});

describe('a tab that inherits the edit which it was about to repeat', () => {
  it('sends it once, as its own', async () => {
    const [heir, gone] = [open(), open()];
    await wait(1000);
    server.latency = 6 * LAG_MS;
    heir.edit({ name: 'earlier' });
    gone.edit({ name: 'later' });
    await wait(2 * LAG_MS);
    gone.kill();
    // A loop of events would never let the test end.
    let events = 0;
    heir.events$.subscribe(() => ++events === 100 && heir.clear());

    await wait(40 * LAG_MS);
    expect(server.saved).toEqual([{ name: 'earlier' }, { name: 'later' }]);
    expect(heir.state.status).toBe('idle');
  });
});
