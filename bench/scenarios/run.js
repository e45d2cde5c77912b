import { createHash } from 'node:crypto';
import FakeTimers from '@sinonjs/fake-timers';
import { printTable } from '../markdown.js';
import { OURS, WIRINGS, load } from '../wirings/index.js';
import { SCENARIOS } from './scenarios.js';
import { Stage } from './stage.js';

/** With every wait on this clock, a verdict does not depend on the machine's speed. */
function installClock() {
  // RxDB hashes as it starts, and the real digest runs on a thread that no clock can wait for.
  crypto.subtle.digest = async (_, data) =>
    Uint8Array.from(createHash('sha256').update(data).digest()).buffer;
  const toFake = ['Date', 'setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'];
  return FakeTimers.install({ toFake, now: Date.now(), shouldClearNativeTimers: true });
}

/** TanStack DB logs each refusal, and leaves it unhandled, which a page survives and Node does not. */
function passOverRefusals() {
  if (!process.env.TRACE) console.warn = () => undefined;
  process.on('rejectionHandled', () => undefined);
  process.on('unhandledRejection', (error) => {
    if (error?.name !== 'NonRetriableError') throw error;
  });
}

async function play(scenario, wiring, clock, echoes) {
  const stage = new Stage(await load(wiring), clock, echoes);
  await stage.launch();
  const verdict = await scenario(stage);
  if (process.env.TRACE) {
    const { document, saves } = stage.server;
    const facts = { echoes, verdict, shown: stage.shown.join(' '), document, saves: saves.length };
    console.error(`${wiring.title}: ${JSON.stringify(facts)}`);
  }
  await stage.kill();
  return verdict;
}

/** A scenario counts by the better of its two verdicts. One that is a count of saves is a failure. */
const better = (...verdicts) => ['pass', 'flicker'].find((it) => verdicts.includes(it)) ?? 'fail';

export async function run() {
  const clock = installClock();
  passOverRefusals();
  const rows = [];

  for (const wiring of WIRINGS) {
    const names = { pass: [], flicker: [], fail: [] };
    for (const [title, scenario] of Object.entries(SCENARIOS)) {
      if (process.env.TRACE) console.error(`\n${title}`);
      const silent = await play(scenario, wiring, clock, false);
      const echoed = await play(scenario, wiring, clock, true);
      if (wiring === OURS && (silent !== 'pass' || echoed !== 'pass')) process.exitCode = 1;
      names[better(silent, echoed)].push(/^S(\w+)/.exec(title)[1]);
    }
    rows.push([wiring.title, names.pass.length, names.flicker.join(', '), names.fail.join(', ')]);
  }
  clock.uninstall();

  const count = Object.keys(SCENARIOS).length;
  printTable('scenarios', ['Wiring', `Passes, of ${count}`, 'Flickers', 'Fails'], rows);
}
