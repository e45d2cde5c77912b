import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from './processes';

/**
 * Starts a server in a folder of its own, holding `STORED`. With `proxy`, that stands before it.
 * `server` is given the folder and a port. It returns how to `run` it and `setUp` its first run, how
 * a page can `signIn`, and what the checks do behind a client's back: `read` and `write` the
 * document, and `expireSessions`.
 */
export async function startBackend({ server, proxy = undefined }) {
  const folder = mkdtempSync(join(tmpdir(), 'intent-sync-backend-'));
  const port = await freePort();
  const { run, setUp, ...controls } = server(folder, port);
  let stopServer;
  let stopProxy;

  const backend = {
    ...controls,
    url: `http://127.0.0.1:${port}`,
    async start() {
      stopServer = await run();
    },
    stop: () => stopServer(),
    async remove() {
      await Promise.all([stopServer?.(), stopProxy?.()]);
      rmSync(folder, { recursive: true });
    },
  };

  try {
    await backend.start();
    await setUp?.();
    if (proxy) {
      const front = await freePort();
      stopProxy = await proxy(folder, front, backend.url);
      backend.url = `http://127.0.0.1:${front}`;
    }
    return backend;
  } catch (error) {
    await backend.remove();
    throw error;
  }
}
