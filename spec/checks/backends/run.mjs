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

// npm would warn that some clients need a later Node, but those run in Chromium.
execSync('npm ci --no-audit --no-fund --loglevel=error', { cwd: here, stdio: 'inherit' });

// Each block names its file on its first line. A wiring gets a folder in which it is `remote.ts`,
// beside the blocks that are not wirings.
const blocks = codeBlocks('docs/backends.md', 'mts').map(({ code }) => ({
  code,
  name: /\w[\w-]*/.exec(code)[0],
  isWiring: code.includes('export const remote'),
}));
const common = blocks.filter(({ isWiring }) => !isWiring);
rmSync(app, { recursive: true, force: true });
for (const { name, code } of blocks.filter(({ isWiring }) => isWiring)) {
  const folder = join(app, name);
  cpSync(join(here, 'app'), folder, { recursive: true });
  for (const block of common) writeFileSync(join(folder, `${block.name}.ts`), block.code);
  writeFileSync(join(folder, 'remote.ts'), code);
}

node('node_modules/typescript/bin/tsc', '-p', join(here, 'tsconfig.wirings.json'));
node('node_modules/@playwright/test/cli.js', 'test', '--config', here, ...process.argv.slice(2));
