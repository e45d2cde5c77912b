// Each workload gives `{ cold, rate, merges }`, and throws if an edit went missing.
import { setTimeout as sleep } from 'node:timers/promises';
import { check, documentOf, instantServer, launch, listen, until } from './app.js';
import { repeatFor } from './sample.js';

const SAMPLE_MS = 400;
const EDITS_A_TICK = 100;
const TRIPS_A_TICK = 20;

/**
 * Edits a second, at first and once warm. The collection between two trials makes V8 drop its
 * optimised code, so the first sample is largely the time that it takes to compile that again.
 */
async function rates(batchSize, batch) {
  const sample = async () => {
    const { times, seconds } = await repeatFor(SAMPLE_MS, batch);
    return (times * batchSize) / seconds;
  };
  const cold = await sample();
  await sample();
  return { cold, rate: await sample() };
}

async function ready(heard) {
  await until(() => heard.values, 'the app shows a document');
  // A wiring that shows its defaults at once still has a load under way.
  await sleep(20);
}

/** A hundred edits a tick. The next hundred wait until subscribers and server have these. */
export const bursts = (fieldCount, options) => async (connect) => {
  const initial = documentOf(fieldCount);
  const keys = Object.keys(initial);
  const server = instantServer(initial);
  const app = await launch(connect, initial, server, options);
  const heard = listen(app, initial, options);
  await ready(heard);

  // Edit number n writes n to field n, counted round and round.
  let edits = 0;
  function hasLatest(values) {
    for (let n = edits; n > edits - Math.min(EDITS_A_TICK, fieldCount); n -= 1) {
      if (values[keys[n % fieldCount]] !== n) return false;
    }
    return true;
  }

  const speed = await rates(EDITS_A_TICK, () => {
    for (let i = 0; i < EDITS_A_TICK; i += 1) {
      edits += 1;
      app.edit(keys[edits % fieldCount], edits);
    }
    return until(() => hasLatest(server.document) && hasLatest(heard.values), 'a burst is saved');
  });

  const merges = heard.changes < edits;
  await sleep(20);
  await app.stop?.();
  const agree = keys.every((key) => heard.values[key] === server.document[key]);
  check(agree && hasLatest(server.document), 'The view and the server ended apart');
  return { ...speed, merges };
};

/** One edit at a time. The next waits until the library itself says that this one is saved. */
export async function roundTrips(connect) {
  const initial = documentOf(2);
  const server = instantServer(initial, { replies: true });
  let acknowledge;
  const app = await launch(connect, initial, server, {
    stores: true,
    onSaved: () => acknowledge(),
  });
  const heard = listen(app, initial, { perField: false });
  await ready(heard);

  let edits = 0;
  const speed = await rates(TRIPS_A_TICK, async () => {
    for (let i = 0; i < TRIPS_A_TICK; i += 1) {
      edits += 1;
      await new Promise((resolve) => {
        acknowledge = resolve;
        app.edit('field0', edits);
      });
      if (server.document.field0 !== edits) throw new Error('An edit was acknowledged unsaved');
    }
    await until(() => heard.values.field0 === edits, 'the last edit shows');
  });

  const merges = heard.changes < edits;
  await sleep(20);
  await app.stop?.();
  check(server.saves === edits, `${edits} edits took ${server.saves} saves`);
  return { ...speed, merges };
}
