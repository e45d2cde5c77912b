// Puts builds of intent-sync where the benchmark's imports find them.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const bench = fileURLToPath(new URL('.', import.meta.url));
const root = join(bench, '..');

/** A copy, because a link would resolve to the root's RxJS and put two of them in one bundle. */
function install(checkout, folder) {
  const target = join(folder, 'node_modules/intent-sync');
  rmSync(target, { recursive: true, force: true });
  for (const path of ['package.json', 'dist']) {
    cpSync(join(checkout, path), join(target, path), { recursive: true });
  }
}

export function installBuild() {
  if (!existsSync(join(root, 'dist')))
    throw new Error('dist/ is missing; run `npm run build` first');
  install(root, bench);
}

/** Builds `commit` with its own scripts, and gives it a copy of this benchmark in dist/earlier. */
export function installEarlier(commit) {
  const git = (...args) =>
    execFileSync('git', args, { cwd: root, maxBuffer: Infinity, stdio: 'pipe' });
  const folder = join(bench, 'dist/earlier');
  const checkout = join(folder, 'checkout');
  const archive = git('archive', '--end-of-options', commit);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(checkout, { recursive: true });
  execFileSync('tar', ['-x'], { cwd: checkout, input: archive });
  symlinkSync(join(root, 'node_modules'), join(checkout, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: checkout, stdio: 'inherit' });
  install(checkout, folder);
  rmSync(checkout, { recursive: true });
  for (const path of ['memory-store.js', 'speed', 'wirings']) {
    cpSync(join(bench, path), join(folder, path), { recursive: true });
  }
}
