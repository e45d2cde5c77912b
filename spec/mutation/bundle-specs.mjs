// Joins the specs of the reducer and the pipeline into one file for each environment. Stryker runs
// Jest once for each mutant, and loading modules would otherwise take most of that time.
import { readFileSync, readdirSync } from 'node:fs';
import { buildSync } from 'esbuild';

const specs = ['spec/view-model', 'spec/operators', 'spec/storage']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
  .map((path) => ({ path, text: path.endsWith('.spec.ts') ? readFileSync(path, 'utf8') : '' }))
  // Random histories are too slow to run for each mutant, and a bundle moves `__dirname`.
  .filter(({ text }) => text && !/fast-check|__dirname/.test(text));

for (const environment of ['node', 'jsdom']) {
  const contents = specs
    .filter(({ text }) => text.includes('@jest-environment') === (environment === 'jsdom'))
    .map(({ path }) => `describe('${path}', () => { require('./${path}'); });`)
    .join('\n');
  buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    outfile: `bundled/${environment}.cjs`,
    banner: { js: `/** @jest-environment @stryker-mutator/jest-runner/jest-env/${environment} */` },
  });
}
