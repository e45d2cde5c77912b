// Runs the parts named on the command line, or all of them, and prints Markdown.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';

const PARTS = {
  speed: './speed/peers.js',
  scale: './speed/scale.js',
  browser: './speed/browser.js',
  size: './size.js',
  scenarios: './scenarios/run.js',
};

const here = (path) => new URL(path, import.meta.url);
const manifest = (folder) => JSON.parse(readFileSync(here(`${folder}/package.json`), 'utf8'));

function fail(message) {
  console.error(`bench: ${message}`);
  process.exit(2);
}

/** A copy, because a link would resolve to the root's RxJS and put two of them in one bundle. */
function installBuild() {
  if (!existsSync(here('../dist'))) fail('dist/ is missing; run `npm run build` first');
  rmSync(here('node_modules/intent-sync'), { recursive: true, force: true });
  for (const path of ['package.json', 'dist']) {
    cpSync(here(`../${path}`), here(`node_modules/intent-sync/${path}`), { recursive: true });
  }
}

function describeSetup() {
  const memory = Math.round(totalmem() / 2 ** 30);
  const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${memory} GiB`;
  const versions = ['intent-sync', ...Object.keys(manifest('.').dependencies)].map(
    (name) => `${name} ${manifest(`node_modules/${name}`).version}`,
  );
  return `Node ${process.version} on ${process.platform}, ${machine}.\n${versions.join(', ')}.`;
}

/** A peer keeps queues and real timers between its instances, which would stall the next part. */
function runApart(path) {
  const args = ['--expose-gc', fileURLToPath(here('run-part.js')), path];
  // The peers read this as they load, and add checks of their own without it.
  const env = { ...process.env, NODE_ENV: 'production' };
  const { status } = spawnSync(process.execPath, args, { env, stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}

const asked = process.argv.slice(2);
const unknown = asked.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) fail(`no part is called "${unknown}"; there are ${Object.keys(PARTS).join(', ')}`);

installBuild();
console.log(describeSetup());
for (const [part, path] of Object.entries(PARTS)) {
  if (asked.length === 0 || asked.includes(part)) runApart(path);
}
