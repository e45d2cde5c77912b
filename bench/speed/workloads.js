// The work that every wiring is timed on. Each opens a session whose step makes `edits` edits, and
// whose `finish` says whether the subscribers missed some of them.
import { setTimeout as sleep } from 'node:timers/promises';
import { OURS, load } from '../wirings/index.js';
import { check, documentOf, instantServer, launch, listen, until } from './app.js';
import { connectLegend, connectOurs } from './nested.js';

const EDITS_A_TICK = 100;
const TRIPS_A_TICK = 20;

async function ready(heard) {
  await until(() => heard.values, 'the app shows a document');
  // A wiring that shows its defaults at once still has a load under way.
  await sleep(20);
}

/** A hundred edits a tick. The next hundred wait until subscribers and server have these. */
const bursts = (fieldCount, options) => async (connect) => {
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

  function step() {
    for (let i = 0; i < EDITS_A_TICK; i += 1) {
      edits += 1;
      app.edit(keys[edits % fieldCount], edits);
    }
    return until(() => hasLatest(server.document) && hasLatest(heard.values), 'a burst is saved');
  }

  async function finish() {
    const merges = heard.changes < edits;
    await sleep(20);
    await app.stop?.();
    const agree = keys.every((key) => heard.values[key] === server.document[key]);
    check(agree && hasLatest(server.document), 'The view and the server ended apart');
    return { merges };
  }

  return { edits: EDITS_A_TICK, step, finish };
};

/** One edit at a time. The next waits until the library itself says that this one is saved. */
async function roundTrips(connect) {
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
  async function step() {
    for (let i = 0; i < TRIPS_A_TICK; i += 1) {
      edits += 1;
      await new Promise((resolve) => {
        acknowledge = resolve;
        app.edit('field0', edits);
      });
      if (server.document.field0 !== edits) throw new Error('An edit was acknowledged unsaved');
    }
    await until(() => heard.values.field0 === edits, 'the last edit shows');
  }

  async function finish() {
    const merges = heard.changes < edits;
    await sleep(20);
    await app.stop?.();
    check(server.saves === edits, `${edits} edits took ${server.saves} saves`);
    return { merges };
  }

  return { edits: TRIPS_A_TICK, step, finish };
}

const flat = (open) => async (wiring) => open(await load(wiring));

export const WORKLOADS = {
  '2 fields': flat(bursts(2, { perField: false, stores: false })),
  '2, stored': flat(bursts(2, { perField: false, stores: true })),
  '1,000 fields': flat(bursts(1000, { perField: true, stores: false })),
  '1,000, stored': flat(bursts(1000, { perField: true, stores: true })),
  'Round trips': flat(roundTrips),
  Nested: ({ file }) => bursts(1000, { perField: true, stores: true })(NESTED[file]),
};

/** Legend-State is the fastest peer on a large flat document, and the one that is given a nested one. */
const NESTED = { [OURS.file]: connectOurs, 'legend-synced.js': connectLegend };

export const canDo = (work, { file }) => work !== 'Nested' || file in NESTED;
