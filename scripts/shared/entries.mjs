import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));

/**
 * The entries that package.json exports, so that no script keeps a list of its own. `specifier` is
 * what a user imports, and `module` is its path, without an extension, in src/ and in each build.
 */
export const entries = Object.keys(exports)
  .filter((subpath) => subpath !== './package.json')
  .map((subpath) => ({
    specifier: posix.join(name, subpath),
    module: posix.join(subpath, 'index'),
    needsAngular: subpath.startsWith('./angular'),
  }));
