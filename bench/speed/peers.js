import { outcome, printTable } from '../markdown.js';
import { OURS, PEERS, WIRINGS, load } from '../wirings/index.js';
import { check } from './app.js';
import { interleave, median, medianAndRange } from './sample.js';
import { bursts, roundTrips } from './workloads.js';

const TARGET_RATIO = 2;

const WORKLOADS = {
  '2 fields': bursts(2, { perField: false, stores: false }),
  '2 fields, stored': bursts(2, { perField: false, stores: true }),
  '1,000 fields': bursts(1000, { perField: true, stores: false }),
  '1,000 fields, stored': bursts(1000, { perField: true, stores: true }),
  'Round trips, stored': roundTrips,
};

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
  const target = `${TARGET_RATIO}×: ${outcome(ratio >= TARGET_RATIO)}`;
  const cold = lead(coldRates).ratio;
  return [work, best.wiring.title, `${ratio.toFixed(2)}×`, target, `${cold.toFixed(2)}×`];
}

export async function run() {
  const works = Object.keys(WORKLOADS);
  const trials = works.flatMap((work) =>
    WIRINGS.map((wiring) => ({
      work,
      wiring,
      title: `${wiring.title}, ${work}`,
      measure: async () => WORKLOADS[work](await load(wiring)),
    })),
  );
  await interleave(trials);

  const cell = (trial) => medianAndRange(rates(trial)) + (merges(trial) ? ' †' : '');
  printTable(
    'Edits a second: median (least–most)',
    ['Wiring', ...works],
    WIRINGS.map((wiring) => [
      wiring.title,
      ...trials.filter((trial) => trial.wiring === wiring).map(cell),
    ]),
  );
  console.log('\n† Subscribers heard the latest value of each field, but not every edit.');
  printTable(
    'Against the fastest peer',
    ['Work', 'Fastest peer', 'intent-sync ÷ peer', 'Target', 'The same ratio, cold'],
    works.map((work) =>
      compare(
        work,
        trials.filter((trial) => trial.work === work),
      ),
    ),
  );
}
