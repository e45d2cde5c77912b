// A session is an app that is ready to be timed: `step()` does one piece of work, and `finish()`
// checks that all of it arrived, and stops the app.
import { rounded } from '../markdown.js';

const ROUNDS = 5;

/** Repeats `step` for `ms`, and at least once. Gives the milliseconds that one took. */
export async function timeFor(ms, step) {
  const start = performance.now();
  let times = 0;
  do {
    await step();
    times += 1;
  } while (performance.now() - start < ms);
  return (performance.now() - start) / times;
}

/**
 * Calls each trial's `measure` once a round, so that a slow spell of the machine falls on all of
 * them, and puts the results in its `samples`.
 */
export async function interleave(trials, rounds = ROUNDS) {
  for (const trial of trials) trial.samples = [];
  for (let round = 0; round < rounds; round += 1) {
    if (process.stderr.isTTY) process.stderr.write(`Round ${round + 1} of ${rounds}\r`);
    const first = Math.floor((round * trials.length) / rounds);
    for (const trial of [...trials.slice(first), ...trials.slice(0, first)]) {
      globalThis.gc();
      const sample = await trial.measure(round).catch((cause) => {
        throw new Error(`${trial.title} failed`, { cause });
      });
      trial.samples.push(sample);
    }
  }
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export const medianAndRange = (numbers) =>
  `${rounded(median(numbers))} (${rounded(Math.min(...numbers))}–${rounded(Math.max(...numbers))})`;
