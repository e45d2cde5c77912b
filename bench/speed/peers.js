import { printTable } from '../markdown.js';
import { OURS, PEERS, WIRINGS, load } from '../wirings/index.js';
import { check } from './app.js';
import { connectLegend, connectOurs } from './nested.js';
import { interleave, median, medianAndRange } from './sample.js';
import { bursts, roundTrips } from './workloads.js';

const WORKLOADS = {
  '2 fields': bursts(2, { perField: false, stores: false }),
  '2 fields, stored': bursts(2, { perField: false, stores: true }),
  '1,000 fields': bursts(1000, { perField: true, stores: false }),
  '1,000 fields, stored': bursts(1000, { perField: true, stores: true }),
  'Round trips, stored': roundTrips,
};

const NESTED = '1,000 nested leaves, stored';

/** Legend-State is the fastest peer on a large flat document, and the one that is given a nested one. */
const nestedTrials = () =>
  [
    [OURS, connectOurs],
    [PEERS.find(({ file }) => file === 'legend-synced.js'), connectLegend],
  ].map(([wiring, connect]) => ({
    work: NESTED,
    wiring,
    title: `${wiring.title}, ${NESTED}`,
    measure: () => bursts(1000, { perField: true, stores: true })(connect),
  }));

const rates = ({ samples }) => samples.map((sample) => sample.rate);
const coldRates = ({ samples }) => samples.map((sample) => sample.cold);
const merges = ({ samples }) => samples.some((sample) => sample.merges);

function compare(work, trials) {
  const ours = trials.find((trial) => trial.wiring === OURS);
  check(!merges(ours), `${ours.title}: a subscriber missed an edit`);
  const peers = trials.filter((trial) => PEERS.includes(trial.wiring));
  function lead(of) {
    const [best] = peers.toSorted((a, b) => median(of(b)) - median(of(a)));
    return { best, ratio: median(of(ours)) / median(of(best)) };
  }
  const { best, ratio } = lead(rates);
  const cold = lead(coldRates).ratio;
  return [work, best.wiring.title, `${ratio.toFixed(2)}×`, `${cold.toFixed(2)}×`];
}

export async function run() {
  const works = [...Object.keys(WORKLOADS), NESTED];
  const trials = Object.keys(WORKLOADS).flatMap((work) =>
    WIRINGS.map((wiring) => ({
      work,
      wiring,
      title: `${wiring.title}, ${work}`,
      measure: async () => WORKLOADS[work](await load(wiring)),
    })),
  );
  trials.push(...nestedTrials());
  await interleave(trials);

  const cell = (trial) => (trial ? medianAndRange(rates(trial)) + (merges(trial) ? ' †' : '') : '');
  printTable(
    'Edits a second: median (least–most)',
    ['Wiring', ...works],
    WIRINGS.map((wiring) => [
      wiring.title,
      ...works.map((work) => cell(trials.find((it) => it.wiring === wiring && it.work === work))),
    ]),
  );
  console.log('\n† Subscribers heard the latest value of each field, but not every edit.');
  printTable(
    'Against the fastest peer',
    ['Work', 'Fastest peer', 'intent-sync ÷ peer, warm', 'The same, cold'],
    works.map((work) =>
      compare(
        work,
        trials.filter((trial) => trial.work === work),
      ),
    ),
  );
}
