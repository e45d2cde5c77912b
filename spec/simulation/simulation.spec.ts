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

  it('in 300 random histories over HTTP', async () => {
    const { fault, tally } = await simulate(SIMULATIONS.http, { histories: 300, seed: 1 });
    expect(fault?.message).toBeUndefined();
    expect(tally["edits over another tab's unsaved edit"]).toBeGreaterThan(50);
    expect(tally['saves with If-Match']).toBeGreaterThan(100);
    expect(tally['refusals']).toBeGreaterThan(20);
    expect(tally['values that were reported as not kept']).toBeGreaterThan(3);
  });
});

describe('the simulation over HTTP', () => {
  const withOptions = (options) => ({
    ...SIMULATIONS.http,
    draw(seed) {
      const history = SIMULATIONS.http.draw(seed);
      for (const device of history.devices) Object.assign(device.options, options);
      return history;
    },
  });

  it('catches a client that drops an edit, and shrinks the history to that edit', async () => {
    const deaf = withOptions({ fields: { a: { readOnly: true } } });
    const { fault } = await simulate(deaf, { histories: 5, seed: 1 });
    expect(fault.message).toMatch(/^G9 is broken: a = \d+, which the server never took/);
    expect(fault.message.match(/user enters/g)).toHaveLength(1);
  });

  it('catches a client that takes an edit back for an outage', async () => {
    const hasty = withOptions({ classify: () => 'rejected' });
    const { fault } = await simulate(hasty, { histories: 10, seed: 1 });
    expect(fault.message).toMatch(/^G2 is broken/);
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
