// Usage: npm run explore -- [depth] [world ...]
//        npm run explore -- fingerprints [depth] [world ...]
import { WORLDS, checkFingerprints, explore } from './explore.js';

const args = process.argv.slice(2);
const isCheck = args[0] === 'fingerprints' && args.shift();
const chosenDepth = /^\d+$/.test(args[0]) ? Number(args.shift()) : undefined;
const count = (number) => number.toLocaleString('en');

for (const name of args.length ? args : Object.keys(WORLDS)) {
  if (!(name in WORLDS)) throw new Error(`No world "${name}". Choose from ${Object.keys(WORLDS)}.`);
  const depth = chosenDepth ?? (isCheck ? 5 : WORLDS[name].depth);
  if (isCheck) {
    const histories = await checkFingerprints(WORLDS[name], depth);
    console.log(
      `${name}: fingerprints are sound in ${count(histories)} histories of up to ${depth} moves`,
    );
  } else {
    const { states, histories } = await explore(WORLDS[name], depth);
    console.log(
      `${name}: ${count(histories)} histories of up to ${depth} moves hold (${count(states)} states)`,
    );
  }
}
