// Installs what is missing, then runs the example's API and Angular's development server.
// Arguments go to `ng serve`, as in `--port 4300`.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { install, isInstalled, npm, pack, root } from './install.mjs';

const app = join(root, 'examples', 'angular');

if (!isInstalled(root)) npm('ci', root);
install(app, pack(app));

// Its imports are there only now.
const { startServer } = await import('./server.mjs');
const api = await startServer();

const ng = spawn(
  process.execPath,
  ['node_modules/@angular/cli/bin/ng.js', 'serve', ...process.argv.slice(2)],
  { cwd: app, env: { ...process.env, API_URL: api.url }, stdio: 'inherit' },
);
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => ng.kill());
ng.on('exit', (code) => {
  process.exitCode = code ?? 0;
  api.close();
});
