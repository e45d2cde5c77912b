// Takes the recipes out of docs/frameworks.md, makes an app of them and the built package,
// type-checks it, and drives it in Chromium.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { codeBlocks } from '../../../scripts/shared/code-blocks.mjs';
import { ensureBuilt } from '../../../scripts/shared/ensure-built.mjs';

const here = resolve('spec/checks/frameworks');
const app = join(here, 'dist');
const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

ensureBuilt();
execSync('npm ci --no-audit --no-fund', { cwd: here, stdio: 'inherit' });

// A copy, because from a link the package's types would not find this folder's React and Vue.
for (const name of ['package.json', 'dist']) {
  cpSync(name, join(here, 'node_modules/intent-sync', name), { recursive: true });
}

rmSync(app, { recursive: true, force: true });
cpSync(join(here, 'app'), app, { recursive: true });
for (const { code } of codeBlocks('docs/frameworks.md', 'ts', 'tsx', 'vue', 'svelte')) {
  // Each recipe names its file on its first line.
  writeFileSync(join(app, /\w[\w-]*\.\w+/.exec(code)[0]), code);
}

node(join(here, 'node_modules/vue-tsc/bin/vue-tsc.js'), '-p', app);
node('node_modules/@playwright/test/cli.js', 'test', '--config', here, ...process.argv.slice(2));
