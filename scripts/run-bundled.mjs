// Runs a TypeScript file as one bundle. For the long checks that is several times faster than tsx,
// which names every closure as it is made.
import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';

const [entry, ...args] = process.argv.slice(2);
const { outputFiles } = buildSync({
  entryPoints: [entry],
  bundle: true,
  platform: 'node',
  write: false,
});
const { status } = spawnSync(process.execPath, ['-', ...args], {
  input: outputFiles[0].text,
  stdio: ['pipe', 'inherit', 'inherit'],
});
process.exitCode = status ?? 1;
