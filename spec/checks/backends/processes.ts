import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../../browser/support/serve';

export async function freePort() {
  const { url, close } = await serve(() => undefined);
  await close();
  return new URL(url).port;
}

/** Runs a command to its end, and gives what it printed. `needs` says what to install. */
export function execute([command, ...args], { needs, env = {}, ...options }) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    ...options,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  if (status === 0) return stdout;
  throw new Error(`${command} failed. It needs ${needs}.\n${error ?? stdout + stderr}`);
}

/**
 * Runs a server until the returned function is called. If it ends before it answers on `port`, this
 * fails with its output and with `needs`, which says what to install.
 */
export async function run([command, ...args], { port, needs, env = {}, ...options }) {
  const child = spawn(command, args, {
    ...options,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let output = '';
  let hasEnded = false;
  child.stderr.on('data', (text) => (output += text));
  const ended = once(child, 'close')
    .catch((error) => (output += error.message))
    .finally(() => (hasEnded = true));

  const answers = () => fetch(`http://127.0.0.1:${port}`).then(Boolean, () => false);
  while (!(await answers())) {
    if (hasEnded) throw new Error(`${command} did not start. It needs ${needs}.\n${output}`);
    await sleep(50);
  }
  return () => (child.kill('SIGKILL'), ended);
}
