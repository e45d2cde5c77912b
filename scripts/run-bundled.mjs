// Runs a TypeScript file as one bundle. For the long checks that is several times faster than tsx,
// which names every closure as it is made.
import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';

const [entry, ...args] = process.argv.slice(2);
const { outputFiles } = buildSync({
  entryPoints: [entry],
  bundle: true,
  platform: 'node',
  format: 'esm',
  // Node would get the build for ES5, whose classes are slower.
  alias: { rxjs: './node_modules/rxjs/dist/esm/index.js' },
  write: false,
});
// Nearly all that these checks allocate is garbage at once, which a large young heap frees cheaply.
const flags = ['--input-type=module', '--max-semi-space-size=64'];
const { status } = spawnSync(process.execPath, [...flags, '-', ...args], {
  input: outputFiles[0].text,
  stdio: ['pipe', 'inherit', 'inherit'],
});
process.exitCode = status ?? 1;
