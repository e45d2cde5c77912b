import { dirname } from 'node:path/posix';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { printTable, whole } from './markdown.js';
import { OURS, WIRINGS } from './wirings/index.js';

const WITHOUT_RXJS = { external: ['rxjs', 'rxjs/*'] };

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The build joins the source files, so only the source can say where a byte came from. */
const FROM_SOURCE = {
  alias: {
    'intent-sync': here('../src/index.ts'),
    'intent-sync/storage': here('../src/storage/index.ts'),
  },
  absWorkingDir: here('..'),
};

async function weigh({ file }, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [here(`wirings/${file}`)],
    ...options,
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

const folderOf = (path) => (path.startsWith('src/') ? `\`${dirname(path)}\`` : 'The wiring');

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
  for (const wiring of WIRINGS) {
    const all = await weigh(wiring);
    const own = await weigh(wiring, WITHOUT_RXJS);
    rows.push([wiring.title, ...[all.minified, all.gzipped, own.gzipped].map(whole)]);
  }
  printTable('Bytes', ['Wiring', 'Minified', 'Gzipped', 'Gzipped without RxJS'], rows);
  printFolders(await weigh(OURS, { ...WITHOUT_RXJS, ...FROM_SOURCE }));
}
