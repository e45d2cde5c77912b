/** @jest-environment jsdom */
import fc from 'fast-check';
import { installBrowser } from './support/browser.js';
import { NOW, createWorld, slowly, wait } from './support/world.js';

const initial = { x: 0, y: 0, z: 0 };
const RUNS = Number(process.env.RUNS ?? 40);

const tab = fc.nat(2);
const edit = fc.record({ do: fc.constant('edit'), tab, field: fc.constantFrom('x', 'y', 'z') });
const stepOf = (...others) =>
  fc.record({
    step: fc.oneof(
      { weight: 2, arbitrary: edit },
      fc.record({ do: fc.constantFrom(...others), tab }),
    ),
    pause: fc.constantFrom(1, 3, 20, 300, 1500),
  });
const story = (...others) =>
  fc.record({
    steps: fc.array(stepOf(...others), { maxLength: 25, size: 'max' }),
    /** What each call to the store takes, in turn. With none it is synchronous. */
    storeDelays: fc.oneof(fc.constant([]), fc.array(fc.nat(8), { minLength: 1 })),
    debounceMs: fc.constantFrom(0, 50),
  });

/** Plays a story on three tabs, where each edit has a higher value than all before it. */
async function play({ steps, storeDelays, debounceMs }, check?) {
  jest.useFakeTimers({ now: NOW });
  installBrowser(() => 0);
  const { store, server, open, end } = createWorld();
  let calls = 0;
  const delay = () => storeDelays[calls++ % storeDelays.length];
  const options = { initial, debounceMs, store: storeDelays.length ? slowly(store, delay) : store };
  const tabs = [open(options), open(options), open(options)];
  let latest = {};
  let value = 0;
  // The tabs take a moment to hear of a sign-out, and a slow store to take an edit.
  const settle = () => wait(storeDelays.length ? 300 : 1);
  const actions = {
    edit({ tab, field }) {
      latest[field] = ++value;
      tabs[tab].edit({ [field]: value });
    },
    outage: () => (server.status = server.status ? 0 : 503),
    async crash({ tab }) {
      await settle();
      tabs[tab].kill();
      tabs[tab] = open(options);
      await settle();
    },
    async signOut({ tab }) {
      tabs[tab].clear();
      await settle();
      Object.assign(server, { document: {}, sent: [], saved: [], signedOutAt: value });
      latest = {};
    },
  };
  try {
    await wait(100);
    for (const { step, pause } of steps) {
      await actions[step.do](step);
      await wait(pause);
    }
    server.status = 0;
    await wait(10_000);

    expect(server.document).toEqual(latest);
    for (const { state } of tabs) {
      expect(state).toMatchObject({
        values: { ...initial, ...latest },
        status: 'idle',
        error: null,
      });
    }
    expect(jest.getTimerCount()).toBe(0);
    check?.(server);
  } finally {
    end();
    jest.useRealTimers();
  }
}

const always = (stories, check?) =>
  fc.assert(
    fc.asyncProperty(stories, (one) => play(one, check)),
    { seed: 20260101, numRuns: RUNS },
  );

describe('three tabs over one store', () => {
  jest.setTimeout(RUNS * 1000);

  it('end with the latest edit of each field, through outages and crashes', () =>
    always(story('outage', 'crash')));

  it.each([
    ['1x 2x 0y', [2]],
    ['0x 2y 1x', [0, 0, 0, 3, 2]],
  ])('agree after a load that fell between two crossing saves: %s', (edits, storeDelays) => {
    const steps = edits
      .split(' ')
      .map(([tab, field]) => ({ step: { do: 'edit', tab, field }, pause: 1 }));
    return play({ steps, storeDelays, debounceMs: 0 });
  });

  it('forget a first write that lands after a sign-out', () =>
    play({
      steps: [
        { step: { do: 'edit', tab: 1, field: 'y' }, pause: 5 },
        { step: { do: 'signOut', tab: 0 }, pause: 1 },
      ],
      storeDelays: [3, 0, 4, 5, 3, 1],
      debounceMs: 0,
    }));

  it('upload each edit once at most, when no two edit the same field', () =>
    always(
      story('outage').map(({ steps, ...rest }) => ({
        ...rest,
        steps: steps.map(({ step, pause }) => ({
          step: { ...step, field: 'xyz'[step.tab] },
          pause,
        })),
      })),
      ({ saved }) => {
        const values = saved.flatMap(Object.values);
        expect(values).toEqual([...new Set(values)]);
      },
    ));

  it('never send an edit from before a sign-out', () =>
    always(story('outage', 'crash', 'signOut'), ({ sent, signedOutAt = 0 }) =>
      expect(sent.flatMap(Object.values).filter((value) => value <= signedOutAt)).toEqual([]),
    ));
});
