// Each row of the speed and growth tables on this build and on an earlier commit's. Separate trials
// differ too much to show a tenth, so here both apps are alive at once, and take short turns.
import { once } from 'node:events';
import { Worker, parentPort, workerData } from 'node:worker_threads';
import { printTable, rounded } from '../markdown.js';
import { OURS } from '../wirings/index.js';
import { documentOf } from './app.js';
import { interleave, median, timeFor } from './sample.js';

const ROUNDS = 5;
const WARM_UP_MS = 400;
const DUEL_MS = 400;
const TURN_MS = 20;
const FIELD_COUNT = 1000;

/** By row, a function that opens its session with the benchmark and the build that are in `folder`. */
async function rowsIn(folder) {
  const { WORKLOADS } = await import(`${folder}/speed/workloads.js`);
  const { COSTS } = await import(`${folder}/speed/costs.js`);
  return new Map([
    ...Object.entries(WORKLOADS).map(([name, open]) => [name, () => open(OURS)]),
    ...Object.entries(COSTS).map(([name, open]) => [name, () => open(documentOf(FIELD_COUNT))]),
  ]);
}

/** For each pair of turns in `ms`, how many times as fast as the second session the first was. */
async function takeTurns(ms, sessions) {
  const ratios = [];
  await timeFor(ms, async () => {
    const times = [];
    for (const index of ratios.length % 2 ? [0, 1] : [1, 0]) {
      times[index] = await timeFor(TURN_MS, sessions[index].step);
    }
    ratios.push(times[1] / times[0]);
  });
  return ratios;
}

async function duel(openFirst, openSecond) {
  const sessions = [await openFirst(), await openSecond()];
  await takeTurns(WARM_UP_MS, sessions);
  const ratios = await takeTurns(DUEL_MS, sessions);
  for (const { finish } of sessions) await finish?.();
  return ratios;
}

/** By row, how many times as fast as the second folder's build the first one's is. */
async function compare(folders) {
  const [first, second] = [await rowsIn(folders[0]), await rowsIn(folders[1])];
  const trials = [...first].map(([title, open]) => ({
    title,
    measure: () => duel(open, second.get(title)),
  }));
  await interleave(trials, ROUNDS);
  return new Map(trials.map(({ title, samples }) => [title, median(samples.flat())]));
}

async function compareApart(folders) {
  const worker = new Worker(new URL(import.meta.url), { workerData: folders });
  const [ratios] = await once(worker, 'message');
  await worker.terminate();
  return ratios;
}

// Of two copies of one build, the one that runs first in a V8 instance is up to 7% faster. So each
// build is the first in an instance of its own, and the geometric mean cancels that.
export async function run({ beside }) {
  const lead = await compareApart(['..', '../dist/earlier']);
  const lag = await compareApart(['../dist/earlier', '..']);
  printTable(
    'beside',
    ['Work', `Beside ${beside}`],
    [...lead].map(([title, ratio]) => [title, `${rounded(Math.sqrt(ratio / lag.get(title)))}×`]),
  );
}

if (parentPort) parentPort.postMessage(await compare(workerData));
