import { randomUUID } from 'node:crypto';
import { chownSync, copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execute, run } from './processes';

const needs = 'Gitea 1.25 on PATH, such as the package `gitea` of conda-forge';

const NOBODY = { uid: 65534, gid: 65534 };

/** The `gitea` on PATH, with the user `ada` and her repository `notes`. It calls no other host. */
export function gitea(folder, port) {
  const password = randomUUID();
  const [program, ini] = [join(folder, 'gitea'), join(folder, 'app.ini')];
  const settings = [
    ['[server]', 'HTTP_ADDR = 127.0.0.1', `HTTP_PORT = ${port}`],
    [`ROOT_URL = http://127.0.0.1:${port}/`, 'OFFLINE_MODE = true', 'DISABLE_SSH = true'],
    ['[database]', 'DB_TYPE = sqlite3'],
    ['[security]', 'INSTALL_LOCK = true'],
    ['[cron.update_checker]', 'ENABLED = false'],
    ['[actions]', 'ENABLED = false'],
  ];
  writeFileSync(ini, `${settings.flat().join('\n')}\n`);

  // Gitea is not to be run as root, and another user may not be able to reach root's own copy.
  copyFileSync(execute(['which', 'gitea'], { needs }).trim(), program);
  const user = process.getuid() === 0 ? NOBODY : undefined;
  if (user) for (const path of [folder, ini]) chownSync(path, user.uid, user.gid);

  const command = (...args) => [program, '--work-path', folder, '--config', ini, ...args];
  const options = { ...user, needs, cwd: folder, env: { HOME: folder } };
  const account = ['--username', 'ada', '--password', password, '--email', 'ada@example.com'];
  execute(command('migrate'), options);
  execute(command('admin', 'user', 'create', ...account, '--must-change-password=false'), options);

  async function asAda(method, path, body = undefined) {
    const response = await fetch(`http://127.0.0.1:${port}/api/v1/${path}`, {
      method,
      headers: {
        authorization: `Basic ${btoa(`ada:${password}`)}`,
        'content-type': 'application/json',
      },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.status === 204 ? undefined : response.json();
  }

  return {
    run: () => run(command('web'), { ...options, port }),
    setUp: () => asAda('POST', 'user/repos', { name: 'notes' }),
    read: (path) => asAda('GET', path),
    async newToken() {
      const scopes = ['write:user', 'write:repository'];
      return (await asAda('POST', 'users/ada/tokens', { name: 'check', scopes })).sha1;
    },
    expireSessions: () => asAda('DELETE', 'users/ada/tokens/check'),
  };
}
