// Takes the wirings out of docs/backends.md, type-checks them, and runs them in Chromium against
// the servers in ./servers. Arguments go to Playwright.
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { codeBlocks } from '../../../scripts/shared/code-blocks.mjs';

const here = resolve('spec/checks/backends');
const app = join(here, 'dist');

function node(...args) {
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exit(1);
}

execSync('npm ci --no-audit --no-fund', { cwd: here, stdio: 'inherit' });

// Each wiring names its file on its first line, and gets a folder in which it is `remote.ts`.
const [settings, ...wirings] = codeBlocks('docs/backends.md', 'mts').map(({ code }) => code);
rmSync(app, { recursive: true, force: true });
for (const code of wirings) {
  const folder = join(app, /\w+/.exec(code)[0]);
  cpSync(join(here, 'app'), folder, { recursive: true });
  writeFileSync(join(folder, 'settings.ts'), settings);
  writeFileSync(join(folder, 'remote.ts'), code);
}

node('node_modules/typescript/bin/tsc', '-p', join(here, 'tsconfig.wirings.json'));
node('node_modules/@playwright/test/cli.js', 'test', '--config', here, ...process.argv.slice(2));
