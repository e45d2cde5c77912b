import { printTable, rounded } from '../markdown.js';
import { OURS, PEERS, WIRINGS } from '../wirings/index.js';
import { check } from './app.js';
import { interleave, median, medianAndRange, timeFor } from './sample.js';
import { WORKLOADS, canDo } from './workloads.js';

const SAMPLE_MS = 200;
const WARM_UP_MS = 500;

/**
 * Edits a second, at first and once warm. The collection between two trials makes V8 drop its
 * optimised code, so the first sample is largely the time that it takes to compile that again.
 */
async function measure({ edits, step, finish }) {
  const sample = async () => (edits * 1000) / (await timeFor(SAMPLE_MS, step));
  const warmAt = performance.now() + WARM_UP_MS;
  const cold = await sample();
  while (performance.now() < warmAt) await step();
  return { cold, warm: await sample(), ...(await finish()) };
}

const rates = ({ samples }, when = 'warm') => samples.map((sample) => sample[when]);
const merges = ({ samples }) => samples.some((sample) => sample.merges);

/** How many times as fast as the fastest peer intent-sync is. */
function lead(trials, when) {
  const ours = trials.find(({ wiring }) => wiring === OURS);
  check(!merges(ours), `${ours.title}: a subscriber missed an edit`);
  const peers = trials.filter(({ wiring }) => PEERS.includes(wiring));
  const best = Math.max(...peers.map((peer) => median(rates(peer, when))));
  return `${rounded(median(rates(ours, when)) / best, 2)}×`;
}

export async function run() {
  const works = Object.keys(WORKLOADS);
  const columns = works.map((work) =>
    WIRINGS.filter((wiring) => canDo(work, wiring)).map((wiring) => ({
      wiring,
      title: `${wiring.title}, ${work}`,
      measure: async () => measure(await WORKLOADS[work](wiring)),
    })),
  );
  await interleave(columns.flat());

  const thousands = (trial) => medianAndRange(rates(trial).map((rate) => rate / 1000));
  const cell = (trial) => (trial ? thousands(trial) + (merges(trial) ? '†' : '') : '');
  printTable(
    'speed',
    ['Wiring', ...works],
    [
      ...WIRINGS.map((wiring) => [
        wiring.title,
        ...columns.map((trials) => cell(trials.find((trial) => trial.wiring === wiring))),
      ]),
      ['**Lead**', ...columns.map((trials) => lead(trials, 'warm'))],
      ['**Lead, cold**', ...columns.map((trials) => lead(trials, 'cold'))],
    ],
  );
}
