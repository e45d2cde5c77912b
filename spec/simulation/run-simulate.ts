// Usage: npm run simulate -- [histories] [first seed]
import { simulate } from './simulate.js';

const [histories = 200_000, seed = 1] = process.argv.slice(2).map(Number);
const { failing, fault, devices, exact, twoTabs } = await simulate({ histories, seed });
if (fault) {
  console.error(`${fault.message}\n\nThe seeds that fail: ${failing.join(' ')}`);
  process.exit(1);
}
const count = (number) => number.toLocaleString('en');
console.log(
  `${count(histories)} histories from seed ${seed} hold (${count(devices)} devices: ` +
    `the oracle followed ${count(exact)} to the end, and ${count(twoTabs)} had two tabs)`,
);
