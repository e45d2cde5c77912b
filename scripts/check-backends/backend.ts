import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../../spec/browser/support/serve';

export const STORED = { displayName: 'Ada', share: true, notify: { email: false, push: false } };
export const TOO_LONG = 'Use at most 20 characters';

/** Debian's own, which has the apt packages and may not be the first on PATH. */
const PYTHON = '/usr/bin/python3';

async function freePort() {
  const { url, close } = await serve(() => undefined);
  await close();
  return new URL(url).port;
}

/** Runs a server until the returned function is called. Fails with its output if it ends by itself. */
async function run([command, ...args], port, options) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  let output = '';
  let hasEnded = false;
  child.stderr.on('data', (text) => (output += text));
  const ended = once(child, 'close')
    .catch((error) => (output += error.message))
    .finally(() => (hasEnded = true));

  const answers = () => fetch(`http://127.0.0.1:${port}`).then(Boolean, () => false);
  while (!(await answers())) {
    if (hasEnded)
      throw new Error(`${command} did not start. docs/backends.md says what it needs.\n${output}`);
    await sleep(50);
  }
  return () => (child.kill('SIGKILL'), ended);
}

/** nginx with its defaults and `directives`, as one process that writes only to `folder`. */
function nginx(folder, port, upstream, directives) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {}
     http {
       access_log off; ${temporary.map((name) => `${name}_temp_path ${name};`).join(' ')}
       server { listen 127.0.0.1:${port}; ${directives} location / { proxy_pass http://127.0.0.1:${upstream}; } }
     }`,
  );
  return run(['/usr/sbin/nginx', '-e', 'stderr', '-p', folder, '-c', 'nginx.conf'], port, {});
}

/** Starts one of `servers/` in a folder of its own. With `proxy`, nginx stands before it. */
export async function startBackend({ server, proxy = undefined, env = {} }) {
  const folder = mkdtempSync(join(tmpdir(), 'intent-sync-backend-'));
  const [file, sessions] = [join(folder, 'settings.json'), join(folder, 'sessions')];
  mkdirSync(sessions);
  const port = await freePort();
  const command = [
    server.endsWith('.py') ? PYTHON : process.execPath,
    join(__dirname, 'servers', server),
  ];
  let stopServer;
  let stopProxy;

  const backend = {
    url: `http://127.0.0.1:${port}`,
    // A server may be in the middle of writing.
    read: () => JSON.parse(readFileSync(file, 'utf8') || '{}'),
    write: (document) => writeFileSync(file, JSON.stringify(document)),
    expireSessions: () => readdirSync(sessions).forEach((name) => rmSync(join(sessions, name))),
    async start() {
      stopServer = await run(command, port, {
        cwd: folder,
        env: { ...process.env, ...env, PORT: port },
      });
    },
    stop: () => stopServer(),
    async remove() {
      await Promise.all([stopServer?.(), stopProxy?.()]);
      rmSync(folder, { recursive: true });
    },
  };

  try {
    backend.write(STORED);
    await backend.start();
    if (proxy !== undefined) {
      const front = await freePort();
      stopProxy = await nginx(folder, front, port, proxy);
      backend.url = `http://127.0.0.1:${front}`;
    }
    return backend;
  } catch (error) {
    await backend.remove();
    throw error;
  }
}
