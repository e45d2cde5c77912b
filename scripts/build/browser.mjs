// dist/browser: the entries that a plain page can use and their dependencies, as one ES module.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const MODULES = [
  'index',
  'http/index',
  'storage/index',
  'dom/index',
  'toggle/index',
  'devtools/index',
];
const DIR = 'dist/browser';

/** The folders of the other people's packages that left code in the bundle. */
function bundledPackages({ outputs }) {
  const folders = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([file]) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set(folders)].sort();
}

function licenseOf(folder) {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!file) throw new Error(`${name} is in the browser bundle, but has no license file`);
  return `${name} ${version}\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n`;
}

export async function writeBrowserBundle(compiled) {
  const { metafile } = await build({
    stdin: {
      contents: MODULES.map((module) => `export * from './${module}.js';`).join('\n'),
      resolveDir: compiled,
    },
    outfile: `${DIR}/intent-sync.js`,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    // Without this, RxJS resolves to its larger ES5 build.
    conditions: ['es2015'],
    banner: { js: '/*! intent-sync, with RxJS. See LICENSES.txt. */' },
    metafile: true,
  });
  const licenses = ['.', ...bundledPackages(metafile)].map(licenseOf);
  writeFileSync(`${DIR}/LICENSES.txt`, licenses.join(`\n${'-'.repeat(80)}\n\n`));
  writeFileSync(`${DIR}/package.json`, `${JSON.stringify({ type: 'module' })}\n`);
}
