// Builds dist/esm and dist/cjs. Angular's compiler makes the first, because an app's build can only
// link a directive that was compiled in partial mode.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';

function compile(compiler, ...flags) {
  const args = [`node_modules/${compiler}`, '-p', 'tsconfig.build.json', ...flags];
  execFileSync(process.execPath, args, { stdio: 'inherit' });
}

rmSync('dist', { recursive: true, force: true });
compile('@angular/compiler-cli/bundles/src/bin/ngc.js');
compile('typescript/bin/tsc', '--module', 'commonjs', '--outDir', 'dist/cjs');

for (const [folder, type] of [
  ['esm', 'module'],
  ['cjs', 'commonjs'],
]) {
  writeFileSync(`dist/${folder}/package.json`, `${JSON.stringify({ type, sideEffects: false })}\n`);
}
