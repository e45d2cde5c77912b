// Usage: npm run explore -- [depth] [mode ...]
import { MODES, explore } from './explore.js';

const [depth = '7', ...chosen] = process.argv.slice(2);
for (const mode of chosen.length ? chosen : Object.keys(MODES)) {
  if (!(mode in MODES)) throw new Error(`No mode "${mode}". Choose from ${Object.keys(MODES)}.`);
  const histories = explore(MODES[mode], Number(depth));
  console.log(`${mode}: ${histories.toLocaleString('en')} histories of up to ${depth} moves hold`);
}
