// Installs what is missing, then runs the example server and Angular's development server.
// Arguments go to `ng serve`, as in `--port 4300`.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { install, isInstalled, npm, pack, root } from './install.mjs';

const app = join(root, 'examples', 'angular');

if (!isInstalled(root)) npm('ci', root);
install(app, pack(app));

const running = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => running.abort());

/** Neither server is of use without the other, so the first to end stops both. */
function run(args, options) {
  const child = spawn(process.execPath, args, options);
  running.signal.addEventListener('abort', () => child.kill());
  return child.on('exit', (code) => {
    process.exitCode ||= code ?? 0;
    running.abort();
  });
}

const server = run(['--import', 'tsx', 'examples/start.ts'], {
  cwd: root,
  env: { ...process.env, PORT: '0' },
  stdio: ['ignore', 'pipe', 'inherit'],
});

createInterface(server.stdout).on('line', (line) => {
  const [url] = /http:\/\/\S+/.exec(line) ?? [];
  if (url) {
    run(['node_modules/@angular/cli/bin/ng.js', 'serve', ...process.argv.slice(2)], {
      cwd: app,
      env: { ...process.env, API_URL: url },
      stdio: 'inherit',
    });
  } else if (/^(PATCH|PUT) /.test(line)) {
    console.log(line);
  }
});
