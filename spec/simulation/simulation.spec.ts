import { WORLDS, checkFingerprints, explore } from './explore.js';
import { simulate } from './simulate.js';

jest.setTimeout(120_000);

// The short forms. `npm run explore` and `npm run simulate` go further.
describe('the guarantees hold', () => {
  it.each(Object.keys(WORLDS))('in every ordering of 4 moves: %s', async (name) => {
    const { histories } = await explore(WORLDS[name], 4);
    expect(histories).toBeGreaterThan(500);
  });

  it('in 300 random histories', async () => {
    const { fault, exact, twoTabs } = await simulate({ histories: 300, seed: 1 });
    expect(fault?.message).toBeUndefined();
    expect(exact).toBeGreaterThan(200);
    expect(twoTabs).toBeGreaterThan(50);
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
