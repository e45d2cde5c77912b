import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const within = (dir) => readdirSync(dir, { recursive: true }).map((path) => join(dir, path));

/** Builds unless dist/ is newer than all that it is made from, so no check passes on old code. */
export function ensureBuilt() {
  const sources = [
    ...['src', 'scripts/build'].flatMap(within),
    ...['scripts/build.mjs', 'package.json', 'tsconfig.json', 'tsconfig.build.json'],
  ];
  // The build writes this file last.
  const built = modified('dist/browser/package.json');
  if (sources.some((path) => modified(path) > built)) {
    execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
  }
}
