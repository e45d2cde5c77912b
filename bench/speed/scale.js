// How intent-sync's costs grow with the document. Every field has a subscriber.
import { printTable, rounded, whole } from '../markdown.js';
import { connect } from '../wirings/intent-sync.js';
import { check, documentOf, instantServer, launch, listen, until } from './app.js';
import { connectOurs } from './nested.js';
import { interleave, median, medianAndRange, repeatFor } from './sample.js';

const FIELD_COUNTS = [100, 1000, 10_000];
const SAMPLE_MS = 150;
/** The heap is weighed with this many fields alive, so that a small document outweighs the noise. */
const FIELDS_WEIGHED = 50_000;

function open(initial, { stores = false, nested = false, onSaved } = {}) {
  const server = instantServer(initial);
  const app = launch(nested ? connectOurs : connect, initial, server, { stores, onSaved });
  return { server, app, heard: listen(app, initial, { perField: true }) };
}

const loaded = () => until(() => true);

async function microseconds(work) {
  const { times, seconds } = await repeatFor(SAMPLE_MS, work);
  return (seconds * 1e6) / times;
}

const creation = (initial) =>
  microseconds(async () => {
    const { app, heard } = open(initial);
    await loaded();
    check(heard.values, 'No subscriber was told its value');
    app.stop();
  });

/** Times `change`, which writes a new value to each field in turn. */
async function changes(initial, options, change) {
  const keys = Object.keys(initial);
  const opened = open(initial, options);
  await loaded();
  let count = 0;
  const time = await microseconds(() => {
    count += 1;
    return change(opened, keys[count % keys.length], count);
  });
  opened.app.stop();
  check(opened.heard.changes === count, `${opened.heard.changes} of ${count} changes were heard`);
  return time;
}

const edit = (options) => (initial) => {
  let acknowledge;
  const onSaved = () => acknowledge();
  return changes(initial, { ...options, onSaved }, async ({ app, server }, key, value) => {
    await new Promise((resolve) => {
      acknowledge = resolve;
      app.edit(key, value);
    });
    check(server.document[key] === value, 'An edit was acknowledged unsaved');
  });
};

const pushOfField = (initial) =>
  changes(initial, {}, ({ server }, key, value) => server.push({ [key]: value }));

const pushOfDocument = (initial) =>
  changes(initial, {}, ({ server }, key, value) => {
    server.document[key] = value;
    server.push(server.document);
  });

/** No part of intent-sync: it shows how the engine's own cost for each field grows. */
function parsing(initial) {
  const text = JSON.stringify(initial);
  return microseconds(() => JSON.parse(text));
}

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The documents share one server and one subscriber, so that only the view-models are weighed. */
async function heap(initial) {
  const server = instantServer(initial);
  const keys = Object.keys(initial);
  const ignore = () => undefined;
  const before = heapUsed();
  const apps = Array.from({ length: FIELDS_WEIGHED / keys.length }, () =>
    launch(connect, initial, server, { stores: false }),
  );
  for (const app of apps) for (const key of keys) app.watchField(key, ignore);
  await loaded();
  const kilobytes = (heapUsed() - before) / apps.length / 1000;
  for (const app of apps) app.stop();
  return kilobytes;
}

const COSTS = {
  'Create, subscribe, load and dispose, µs': creation,
  'An edit until it is saved, µs': edit({}),
  'The same, stored, µs': edit({ stores: true }),
  'The same, nested and stored, µs': edit({ stores: true, nested: true }),
  'A push of one field, µs': pushOfField,
  'A push of the whole document, µs': pushOfDocument,
  '`JSON.parse` of the document alone, µs': parsing,
  'Heap, kB': heap,
};

export async function run() {
  const trials = Object.entries(COSTS).flatMap(([cost, measure]) =>
    FIELD_COUNTS.map((count) => {
      const initial = documentOf(count);
      return { cost, title: `${cost} at ${count} fields`, measure: () => measure(initial) };
    }),
  );
  await interleave(trials);

  const rows = Object.keys(COSTS).map((cost) => {
    const samples = trials.filter((trial) => trial.cost === cost).map((trial) => trial.samples);
    const growth = median(samples.at(-1)) / median(samples.at(-2));
    return [cost, ...samples.map(medianAndRange), `${rounded(growth)}×`];
  });
  const sizes = FIELD_COUNTS.map((count) => `${whole(count)} fields`);
  printTable('intent-sync as the document grows', ['Cost', ...sizes, 'Growth from 1,000'], rows);
}
