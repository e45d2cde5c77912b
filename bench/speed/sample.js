import { rounded } from '../markdown.js';

const ROUNDS = 7;

/** Repeats `work` for `ms`, and gives the number of times and the seconds that they took. */
export async function repeatFor(ms, work) {
  const start = performance.now();
  let times = 0;
  do {
    await work();
    times += 1;
  } while (performance.now() - start < ms);
  return { times, seconds: (performance.now() - start) / 1000 };
}

/**
 * Calls each trial's `measure` once a round, so that a slow spell of the machine falls on all of
 * them, and puts the results in its `samples`. The first round only warms up.
 */
export async function interleave(trials) {
  for (const trial of trials) trial.samples = [];
  for (let round = 0; round <= ROUNDS; round += 1) {
    if (process.stderr.isTTY) process.stderr.write(`Round ${round} of ${ROUNDS}\r`);
    const first = Math.floor((round * trials.length) / (ROUNDS + 1));
    for (const trial of [...trials.slice(first), ...trials.slice(0, first)]) {
      globalThis.gc();
      const sample = await trial.measure().catch((cause) => {
        throw new Error(`${trial.title} failed`, { cause });
      });
      if (round > 0) trial.samples.push(sample);
    }
  }
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const medianAndRange = (numbers) =>
  `${rounded(median(numbers))} (${rounded(Math.min(...numbers))}–${rounded(Math.max(...numbers))})`;
