import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

/** Runs what `npm start` runs, with data of its own, on a free port unless `env` says otherwise. */
export async function startSite(env: NodeJS.ProcessEnv = {}) {
  const dataDir = await mkdtemp(join(tmpdir(), 'intent-sync-site-'));
  const child = spawn(process.execPath, ['--import', 'tsx', 'examples/start.ts'], {
    cwd: join(__dirname, '../../../..'),
    env: { ...process.env, PORT: '0', DATA_DIR: dataDir, ...env },
  });
  const closed = once(child, 'close').then(() => rm(dataDir, { recursive: true, force: true }));

  /** The writes that reached the server, as it prints them: `PUT /api/notifications 200`. */
  const writes: string[] = [];
  let errors = '';
  child.stderr.on('data', (text) => (errors += text));

  const url = await new Promise<string>((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      const address = /http:\/\/\S+/.exec(line);
      if (address) resolve(address[0]);
      else if (/^(PATCH|PUT) /.test(line)) writes.push(line);
    });
    void closed.then(() => reject(new Error(`Exit code ${child.exitCode}. ${errors}`)));
  });

  return {
    url,
    writes,
    get errors() {
      return errors;
    },
    async stop() {
      child.kill();
      await closed;
    },
  };
}
