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

export async function run() {
  const clock = installClock();
  const rows = [];
  const passes = WIRINGS.map(() => 0);

  for (const [title, scenario] of Object.entries(SCENARIOS)) {
    if (process.env.TRACE) console.error(`\n${title}`);
    const cells = [];
    for (const [column, wiring] of WIRINGS.entries()) {
      const silent = await play(scenario, wiring, clock, false);
      const echoed = await play(scenario, wiring, clock, true);
      const cell = silent === echoed ? silent : `${silent} / ${echoed}`;
      if (silent === 'pass' || echoed === 'pass') passes[column] += 1;
      if (wiring === OURS && cell !== 'pass') process.exitCode = 1;
      cells.push(cell);
    }
    rows.push([title, ...cells]);
  }
  clock.uninstall();

  const total = [`Passed with either server, of ${rows.length}`, ...passes];
  printTable('Scenarios', ['Scenario', ...WIRINGS.map(({ title }) => title)], [...rows, total]);
}
