// Usage: npm run simulate -- [core | http] [histories] [first seed]
import { SIMULATIONS, simulate } from './simulate.js';

const args = process.argv.slice(2);
const names = args[0] in SIMULATIONS ? [args.shift()] : Object.keys(SIMULATIONS);
const [histories = 200_000, seed = 1] = args.map(Number);
if (!(histories > 0 && Number.isInteger(seed))) {
  throw new Error(`Give one of ${Object.keys(SIMULATIONS)} or none, a count, and a first seed.`);
}
const count = (number) => number.toLocaleString('en');

for (const name of names) {
  const { failing, fault, tally } = await simulate(SIMULATIONS[name], { histories, seed });
  if (fault) {
    console.error(`${fault.message}\n\nThe seeds of ${name} that fail: ${failing.join(' ')}`);
    process.exitCode = 1;
  } else {
    console.log(`${name}: ${count(histories)} histories from seed ${seed} hold`);
    for (const what of Object.keys(tally).sort())
      console.log(`${count(tally[what]).padStart(11)} ${what}`);
  }
}
