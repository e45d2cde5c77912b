import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { printTable, whole } from './markdown.js';
import { WIRINGS } from './wirings/index.js';

const WITHOUT_RXJS = { external: ['rxjs', 'rxjs/*'] };

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

async function weigh({ file }, options) {
  const { outputFiles } = await build({
    entryPoints: [here(`wirings/${file}`)],
    ...options,
    bundle: true,
    minify: true,
    format: 'esm',
    define: { 'process.env.NODE_ENV': '"production"' },
    // The root's tsconfig would map intent-sync to src/.
    tsconfigRaw: {},
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

export async function run() {
  const rows = [];
  for (const wiring of WIRINGS) {
    rows.push([wiring.title, whole(await weigh(wiring)), whole(await weigh(wiring, WITHOUT_RXJS))]);
  }
  printTable('size', ['Wiring', 'Bytes', 'Without RxJS'], rows);
}
