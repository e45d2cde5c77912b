import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './processes';

const needs = 'Caddy 2.11 on PATH, such as the package `caddy` of conda-forge';

/** The settings of one log. They are the document, because changing them opens no port. */
export const LOG = { level: 'ERROR', with_caller: false, sampling: { first: 10, thereafter: 100 } };
export const LOG_PATH = '/config/logging/logs/default';

/**
 * Caddy starts its admin API anew after each change, which closes the connections to it. A browser
 * then sends the request again on a new one, and Node's `fetch` does not.
 */
export const fetchAgain = (url, init, tries = 5) =>
  fetch(url, init).catch((error) =>
    tries > 1 && error.cause ? fetchAgain(url, init, tries - 1) : Promise.reject(error),
  );

/** The `caddy` on PATH with only its admin API. It serves no site, so it seeks no certificate. */
export function caddy(folder, port) {
  const origin = `http://127.0.0.1:${port}`;
  const file = join(folder, 'caddy.json');
  const admin = { listen: `127.0.0.1:${port}`, config: { persist: false } };
  writeFileSync(file, JSON.stringify({ admin, logging: { logs: { default: LOG } } }));
  const env = { HOME: folder, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder };

  async function request(method, body = undefined) {
    const response = await fetchAgain(origin + LOG_PATH, {
      method,
      headers: { origin, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method}: ${await response.text()}`);
    return response;
  }

  return {
    run: () => run(['caddy', 'run', '--config', file], { port, needs, cwd: folder, env }),
    read: async () => (await request('GET')).json(),
    write: (document) => request('PATCH', document),
  };
}
