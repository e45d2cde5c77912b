// Builds dist/. It compiles with Angular's compiler, because an app's build can only link a
// directive that was compiled in partial mode.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { writeBrowserBundle } from './build/browser.mjs';
import { copyDeclarations } from './build/declarations.mjs';
import { writeModules } from './build/modules.mjs';

const NGC = 'node_modules/@angular/compiler-cli/bundles/src/bin/ngc.js';
const COMPILED = 'dist/compiled';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [NGC, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });

for (const [dir, type] of Object.entries({ 'dist/esm': 'module', 'dist/cjs': 'commonjs' })) {
  await writeModules(COMPILED, dir, type);
  copyDeclarations(COMPILED, dir);
}
await writeBrowserBundle(COMPILED);
rmSync(COMPILED, { recursive: true });
