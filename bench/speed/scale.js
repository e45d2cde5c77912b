// How intent-sync's costs grow with the document.
import { printTable, rounded, whole } from '../markdown.js';
import { connect } from '../wirings/intent-sync.js';
import { documentOf, instantServer, launch, until } from './app.js';
import { COSTS } from './costs.js';
import { interleave, median, timeFor } from './sample.js';

const FIELD_COUNTS = [1000, 10_000];
const SAMPLE_MS = 100;
/** The heap is weighed with this many fields alive, so that a small document outweighs the noise. */
const FIELDS_WEIGHED = 20_000;

/** The first half lets V8 compile, which would otherwise weigh most on the smaller document. */
const milliseconds = (open) => async (initial) => {
  const { step, finish } = await open(initial);
  await timeFor(SAMPLE_MS, step);
  const time = await timeFor(SAMPLE_MS, step);
  await finish?.();
  return time;
};

/** No part of intent-sync: it shows how the engine's own cost for each field grows. */
function parsing(initial) {
  const text = JSON.stringify(initial);
  return { step: () => JSON.parse(text) };
}

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The documents share one server and one subscriber, so that only the view-models are weighed. */
async function megabytes(initial) {
  const server = instantServer(initial);
  const keys = Object.keys(initial);
  const ignore = () => undefined;
  const before = heapUsed();
  const apps = Array.from({ length: FIELDS_WEIGHED / keys.length }, () =>
    launch(connect, initial, server, { stores: false }),
  );
  for (const app of apps) for (const key of keys) app.watchField(key, ignore);
  await until(() => true);
  const size = (heapUsed() - before) / apps.length / 1e6;
  for (const app of apps) app.stop();
  return size;
}

const MEASURES = [
  ...Object.entries(COSTS).map(([name, open]) => [name, milliseconds(open)]),
  ['`JSON.parse` alone', milliseconds(parsing)],
  ['Heap, MB', megabytes],
];

export async function run() {
  const documents = FIELD_COUNTS.map(documentOf);
  const rows = MEASURES.map(([name, measure]) => ({
    name,
    trials: documents.map((initial, index) => ({
      title: `${name} at ${FIELD_COUNTS[index]} fields`,
      measure: () => measure(initial),
    })),
  }));
  await interleave(rows.flatMap(({ trials }) => trials));

  printTable(
    'scale',
    ['Milliseconds', ...FIELD_COUNTS.map((count) => `${whole(count)} fields`), 'Growth'],
    rows.map(({ name, trials }) => {
      const [small, large] = trials.map(({ samples }) => median(samples));
      return [name, rounded(small), rounded(large), `${rounded(large / small, 2)}×`];
    }),
  );
}
