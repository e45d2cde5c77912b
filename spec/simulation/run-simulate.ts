// Usage: npm run simulate -- [histories] [seed]
import { simulate } from './simulate.js';

const [numRuns = 100_000, seed = 1] = process.argv.slice(2).map(Number);
simulate({ numRuns, seed });
console.log(`${numRuns.toLocaleString('en')} histories from seed ${seed} hold`);
