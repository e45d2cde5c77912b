import { MODES, explore } from './explore.js';
import { simulate } from './simulate.js';

// The short forms. `npm run explore` and `npm run simulate` go further.
describe('the guarantees hold', () => {
  it.each(Object.keys(MODES))('in every ordering of 4 moves: %s', (mode) => {
    expect(explore(MODES[mode], 4)).toBeGreaterThan(1000);
  });

  it('in 300 random histories of three clients', () => {
    expect(() => simulate({ numRuns: 300, seed: 20_261 })).not.toThrow();
  });
});

describe('a broken guarantee', () => {
  it('is caught, and drawn as marbles', () => {
    // This schema turns every value that the server sends into 0, which the oracle does not expect.
    const schema = { '~standard': { validate: () => ({ value: { a: 0, b: 0 } }) } };
    expect(() => explore({ schema }, 2)).toThrow(/G\d is broken.*client shown +-/s);
  });
});
