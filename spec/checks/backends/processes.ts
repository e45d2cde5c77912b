import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../../browser/support/serve';

export async function freePort() {
  const { url, close } = await serve(() => undefined);
  await close();
  return new URL(url).port;
}

/**
 * Runs a server until the returned function is called. If it ends before it answers on `port`, this
 * fails with its output and with `needs`, which says what to install.
 */
export async function run([command, ...args], { port, needs, cwd, env = {} }) {
  const child = spawn(command, args, {
    cwd,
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
