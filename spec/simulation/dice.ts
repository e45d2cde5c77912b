/** All that is random in a history comes from here. */
export function createDice(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  /** Mulberry32. */
  function below(limit) {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % limit;
  }
  const pick = (choices) => choices[below(choices.length)];
  return {
    below,
    pick,
    /** One of `choices` one time in four, and otherwise `undefined`. */
    rarely: (...choices) => (below(4) ? undefined : pick(choices)),
    many: (most, draw) => Array.from({ length: below(most + 1) }, draw),
    ms: () => pick([0, 1, 10, 50, 200, 700, 2500]),
  };
}
