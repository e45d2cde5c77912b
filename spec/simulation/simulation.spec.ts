import { WORLDS, checkFingerprints, explore } from './explore.js';
import { SIMULATIONS, simulate } from './simulate.js';

jest.setTimeout(120_000);

// The short forms. `npm run explore` and `npm run simulate` go further.
describe('the guarantees hold', () => {
  it.each(Object.keys(WORLDS))('in every ordering of 4 moves: %s', async (name) => {
    const { histories } = await explore(WORLDS[name], 4);
    expect(histories).toBeGreaterThan(500);
  });

  it('in 300 random histories', async () => {
    const { fault, tally } = await simulate(SIMULATIONS.core, { histories: 300, seed: 1 });
    expect(fault?.message).toBeUndefined();
    expect(tally['devices that the oracle followed to the end']).toBeGreaterThan(200);
    expect(tally['devices with two tabs']).toBeGreaterThan(50);
  });

  it('in 200 random histories over HTTP', async () => {
    const { fault, tally } = await simulate(SIMULATIONS.http, { histories: 200, seed: 1 });
    expect(fault?.message).toBeUndefined();
    expect(tally["edits over another tab's unsaved edit"]).toBeGreaterThan(30);
    expect(tally['saves with If-Match']).toBeGreaterThan(60);
    expect(tally['refusals']).toBeGreaterThan(10);
    expect(tally['values that were reported as not kept']).toBeGreaterThan(1);
  });
});

it.each([123_746, 174_186])('the guarantees hold in the rare race of seed %i', async (seed) => {
  const { fault } = await simulate(SIMULATIONS.http, { histories: 1, seed });
  expect(fault?.message).toBeUndefined();
});

describe('the simulation over HTTP', () => {
  const at = (wait, action) => ({ wait, device: 0, tab: 0, ...action });
  const script = [
    at(100, { type: 'elsewhere', cell: 'b' }),
    at(0, { type: 'refresh' }),
    at(100, { type: 'edit', values: { a: 'plain' } }),
  ];
  const fate = (end) => ({ end, out: 1, back: 1 });
  const fates = [fate('answer'), fate('answer'), fate('drop')];

  /** The fault of a short history, whose save is dropped once, in a client with these options. */
  async function faultWith(options) {
    const history = { cells: ['a', 'b'], server: {}, devices: [{ moreTabs: 0, options }] };
    const draw = () => ({ ...history, script, fates, pushDelays: [], localDelays: [] });
    const { fault } = await simulate({ ...SIMULATIONS.http, draw }, { histories: 1, seed: 1 });
    return fault?.message;
  }

  it('catches a client that ignores an edit, and shrinks the history to that edit', async () => {
    const fault = await faultWith({ fields: { a: { readOnly: true } } });
    expect(fault).toMatch(/^G9 is broken: a = \d+, which the server never took, is called saved/);
    expect(fault).not.toContain('refresh');
  });

  it('catches a client that takes an edit back for an outage', async () => {
    expect(await faultWith({})).toBeUndefined();
    expect(await faultWith({ classify: () => 'rejected' })).toMatch(/^G2 is broken.*taken back/);
  });
});

describe('the search', () => {
  it('counts the histories that it skips as if it had played them', async () => {
    const { states, histories } = await explore(WORLDS.plain, 3);
    expect(states).toBeLessThan(histories);
    expect(await checkFingerprints(WORLDS.plain, 3)).toBe(histories);
  });

  it('catches a broken guarantee, and draws it as marbles', async () => {
    // This schema turns every value that the server sends into 0, which the oracle does not expect.
    const schema = { '~standard': { validate: () => ({ value: { a: 0, b: 0 } }) } };
    const search = explore({ ...WORLDS.plain, options: { schema } }, 2);
    await expect(search).rejects.toThrow(/G\d is broken.*A shown +-/s);
  });
});
