// The example takes intent-sync as its users do, from a tarball. A link to the checkout would bring
// in the checkout's own copy of Angular as well.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const readJson = (name) => JSON.parse(readFileSync(join(root, name), 'utf8'));

/** npm writes this file last, so an interrupted install does not count. */
export const isInstalled = (folder) => existsSync(join(folder, 'node_modules/.package-lock.json'));

export function npm(command, cwd) {
  execSync(`npm --no-audit --no-fund --loglevel=error ${command}`, { cwd, stdio: 'inherit' });
}

/** Builds and packs the library into `folder`. Returns the tarball's path. */
export function pack(folder) {
  const { name, version } = readJson('package.json');
  npm(`pack --pack-destination "${folder}"`, root);
  return join(folder, `${name}-${version}.tgz`);
}

/** Installs the app's locked dependencies, and the tarball with the versions locked for it. */
export function install(app, tarball, extras = []) {
  const { packages } = readJson('package-lock.json');
  const pinned = Object.keys(packages[''].dependencies).map(
    (name) => `${name}@${packages[`node_modules/${name}`].version}`,
  );
  if (!isInstalled(app)) npm('ci', app);
  npm(`install --no-save "${tarball}" ${[...pinned, ...extras].join(' ')}`, app);
}
