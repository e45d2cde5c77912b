// Joins the specs and the instrumented source into one file, which runner.mjs loads once.
import { readFileSync, readdirSync } from 'node:fs';
import { buildSync } from 'esbuild';

/** Random histories are too slow to run for each mutant, and a bundle cannot mock a module. */
const LEFT_OUT = /malformed|many-tabs|purity|second-lock/;

const files = ['view-model', 'deep', 'storage', 'operators', 'editing', 'shared']
  .flatMap((folder) => readdirSync(`spec/${folder}`).map((file) => `spec/${folder}/${file}`))
  .filter((path) => path.endsWith('.spec.ts') && !LEFT_OUT.test(path))
  .map((path) => {
    const isInPage = readFileSync(path, 'utf8').includes('@jest-environment jsdom');
    return `specFile('${path}', ${isInPage}, () => require('./${path}'));`;
  })
  .join('\n');

// The fixtures come first: a bundle runs them only once, and their hook is for all files.
buildSync({
  stdin: { contents: `require('./spec/support/fixtures');\n${files}`, resolveDir: '.' },
  bundle: true,
  platform: 'node',
  external: ['rxjs'],
  outfile: 'bundled/specs.cjs',
});
