import { gzipSync } from 'node:zlib';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { outcome, printTable, whole } from './markdown.js';
import { OURS, WIRINGS } from './wirings/index.js';

const TARGET_BYTES = 8000;

async function weigh({ file }, external) {
  const { outputFiles, metafile } = await build({
    entryPoints: [fileURLToPath(new URL(`wirings/${file}`, import.meta.url))],
    external,
    bundle: true,
    minify: true,
    format: 'esm',
    define: { 'process.env.NODE_ENV': '"production"' },
    // The root's tsconfig would map intent-sync to src/.
    tsconfigRaw: {},
    metafile: true,
    write: false,
  });
  const code = outputFiles[0].contents;
  const { inputs } = Object.values(metafile.outputs)[0];
  return { minified: code.length, gzipped: gzipSync(code, { level: 9 }).length, inputs };
}

/** The build mirrors src/, so a built file's folder is its source's. */
function folderOf(path) {
  const built = /intent-sync\/dist\/esm\/(.*)\/[^/]+$/.exec(path);
  return built ? `\`src/${built[1]}\`` : 'the wiring and other packages';
}

function printFolders({ inputs, gzipped }) {
  const folders = new Map();
  let total = 0;
  for (const [path, { bytesInOutput }] of Object.entries(inputs)) {
    folders.set(folderOf(path), (folders.get(folderOf(path)) ?? 0) + bytesInOutput);
    total += bytesInOutput;
  }
  const rows = [...folders]
    .filter(([, bytes]) => bytes > 0)
    .sort(([, a], [, b]) => b - a)
    .map(([folder, bytes]) => {
      const share = bytes / total;
      return [folder, whole(bytes), `${whole(share * 100)}%`, whole(share * gzipped)];
    });
  const head = ['Folder', 'Minified', 'Share', 'Gzipped, by that share'];
  printTable("Where intent-sync's bytes go", head, rows);
}

export async function run() {
  const rows = [];
  let ours;
  for (const wiring of WIRINGS) {
    const all = await weigh(wiring, []);
    const own = await weigh(wiring, ['rxjs', 'rxjs/*']);
    if (wiring === OURS) ours = own;
    rows.push([wiring.title, ...[all.minified, all.gzipped, own.gzipped].map(whole)]);
  }
  printTable('Bytes', ['Wiring', 'Minified', 'Gzipped', 'Gzipped without RxJS'], rows);
  console.log(
    `\nintent-sync without RxJS is ${whole(ours.gzipped)} bytes against a target of at most ` +
      `${whole(TARGET_BYTES)}: ${outcome(ours.gzipped <= TARGET_BYTES)}.`,
  );
  printFolders(ours);
}
