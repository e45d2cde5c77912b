import { drawHistory } from './history.js';
import { drawHistory as drawHttpHistory } from './http/history.js';
import { play as playHttp } from './http/play.js';
import { play } from './play.js';
import { shrink } from './shrink.js';
import { inVirtualTime } from './virtual-time.js';

/** `play` returns the world at the end of a history. Its `fault` is the first broken promise. */
export const SIMULATIONS = {
  core: { draw: drawHistory, play },
  http: { draw: drawHttpHistory, play: playHttp },
};

/** The first line of a fault without its numbers, which change as a history shrinks. */
export const headline = (error) => error?.message.split('\n')[0].replace(/\b\d+/g, '#');

/** The error for a history that fails: shrunk, with its seed and its log. */
export async function explain({ draw, play }, seed, fault, clock) {
  const fails = async (history) => headline((await play(history, clock)).fault) === headline(fault);
  const history = await shrink(draw(seed), fails);
  const { fault: error } = await play(history, clock);

  error.message += `\nSeed ${seed}, shrunk to ${JSON.stringify(history)}`;
  return error;
}

/**
 * Plays the histories of the seeds from `seed` on.
 *
 * @returns The seeds that break a guarantee, the `fault` of the first, and a `tally` of how often
 *   the judges had something to judge.
 */
export const simulate = (simulation, { histories, seed: first }) =>
  inVirtualTime(async (clock) => {
    const result = { failing: [], fault: undefined, tally: {} };
    for (let seed = first; seed < first + histories; seed++) {
      const { fault, tally } = await simulation.play(simulation.draw(seed), clock);
      if (fault) {
        result.failing.push(seed);
        result.fault ??= await explain(simulation, seed, fault, clock);
      }
      for (const what in tally) result.tally[what] = (result.tally[what] ?? 0) + tally[what];
    }
    return result;
  });
