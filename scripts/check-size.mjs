// Bundles the built package as an app would, and holds the gzipped size of each use to a budget.
// With `--update`, it writes the sizes into docs/installing.md.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { ensureBuilt } from './shared/ensure-built.mjs';
import { entries } from './shared/entries.mjs';
import { replaceBlock, table } from './shared/markdown.mjs';
import { verdict } from './shared/verdict.mjs';

/** Gzipped bytes, minified, without Angular and, but for the browser bundle, without RxJS. */
const BUDGETS = {
  'intent-sync': 33_300,
  'intent-sync/http': 13_200,
  'intent-sync/storage': 7_200,
  'intent-sync/dom': 8_500,
  'intent-sync/toggle': 10_200,
  'intent-sync/angular': 41_300,
  'intent-sync/angular/forms': 10_900,
  'intent-sync/angular/signals': 12_900,
  'intent-sync/testing': 4_100,
  'intent-sync/devtools': 9_400,
  'createViewModel + persist': 35_000,
  "the README's set-up": 46_500,
  createModel: 1_150,
  'browser bundle': 77_800,
};

const USES = {
  ...Object.fromEntries(
    entries.map(({ specifier }) => [specifier, `export * from '${specifier}'`]),
  ),
  'createViewModel + persist': `export { createViewModel } from 'intent-sync';
                                export { persist } from 'intent-sync/storage';`,
  "the README's set-up": `export { createViewModel, deep } from 'intent-sync';
                          export { httpRemote } from 'intent-sync/http';
                          export { persist } from 'intent-sync/storage';`,
  createModel: `export { createModel } from 'intent-sync'`,
};

const TITLES = { 'browser bundle': 'No bundler', "the README's set-up": "The README's set-up" };

function bundle(contents, ...external) {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: '.' },
    // The root tsconfig.json would map the package's name to src/.
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    // As in Angular's production build.
    define: { ngDevMode: 'false' },
    format: 'esm',
    external: ['@angular/*', ...external],
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return { code: outputFiles[0].text, files: Object.keys(inputs) };
}

const gzipped = (code) => gzipSync(code, { level: 9 }).length;

ensureBuilt();

const sizes = {};
for (const [name, source] of Object.entries(USES)) {
  sizes[name] = {
    bytes: gzipped(bundle(source, 'rxjs').code),
    budget: BUDGETS[name],
    'with RxJS': gzipped(bundle(source).code),
  };
}
const page = gzipped(readFileSync('dist/browser/intent-sync.js'));
sizes['browser bundle'] = { bytes: page, budget: BUDGETS['browser bundle'], 'with RxJS': page };
console.table(sizes);

if (process.argv.includes('--update')) {
  const kilobytes = (bytes) => (bytes / 1000).toFixed(1);
  const rows = Object.entries(sizes).map(([name, size]) => [
    TITLES[name] ?? `\`${name}\``,
    ...[size.bytes, size['with RxJS']].map(kilobytes),
  ]);
  replaceBlock('docs/installing.md', 'sizes', table(['Import', 'kB', 'With RxJS'], rows));
}

const problems = Object.entries(sizes).flatMap(([name, { bytes, budget }]) => {
  if (!budget) return `${name} has no budget`;
  return bytes > budget ? `${name} is ${bytes - budget} bytes over its budget` : [];
});

const hasViewModel = (source) =>
  bundle(source).files.some(
    (file) => file !== '<stdin>' && readFileSync(file, 'utf8').includes('function openViewModel'),
  );
if (hasViewModel(USES.createModel)) problems.push('createModel pulls in the view-model');
if (!hasViewModel(USES['intent-sync']))
  problems.push('Cannot tell which file holds the view-model');

verdict(problems, 'Every size is within its budget, and createModel leaves the view-model out.');
