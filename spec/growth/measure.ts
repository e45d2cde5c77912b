// Prints what growth.spec.ts asks for, as JSON.
import { Session } from 'node:inspector/promises';
import { GROWING, LARGE } from './cases';

/** How many blocks of code each case runs at each size. Unlike time, that is the same in every run. */
async function countWork(...sizes) {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });

  async function blocksSinceLast() {
    const { result } = await session.post('Profiler.takePreciseCoverage');
    return result
      .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
      .reduce((sum, { count }) => sum + count, 0);
  }

  const counts = {};
  for (const [name, run] of Object.entries(GROWING)) {
    counts[name] = [];
    for (const size of sizes) {
      await blocksSinceLast();
      (await run(Number(size))).clear();
      counts[name].push(await blocksSinceLast());
    }
  }
  return counts;
}

async function load(kind, size) {
  const { state } = await LARGE[kind](Number(size));
  return { entries: Object.keys(state.values.all).length, error: state.error?.message ?? null };
}

const [task, ...args] = process.argv.slice(2);
({ countWork, load })[task](...args).then((report) => {
  process.stdout.write(JSON.stringify(report), () => process.exit());
});
