import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STORED, TOO_LONG } from './document';
import { run } from './processes';

const needs =
  'CouchDB 3 on PATH. Install it from Apache, or with `micromamba create -p DIR -c conda-forge couchdb` and add DIR/bin to PATH';

const RULES = `function (doc) {
  if (!doc._deleted && doc.displayName.length > 20) throw { forbidden: '${TOO_LONG}' };
}`;

/** The `couchdb` on PATH, with a database `settings` whose only member is the user `ada`. */
export function couchdb(folder, port) {
  const password = randomUUID();
  const [ini, vmArgs] = [join(folder, 'couchdb.ini'), join(folder, 'vm.args')];
  const settings = [
    ['[couchdb]', `database_dir = ${folder}`, `view_index_dir = ${folder}`],
    ['[cluster]', 'n = 1'],
    ['[chttpd]', 'bind_address = 127.0.0.1', `port = ${port}`],
    ['[smoosh]', `state_dir = ${folder}`],
    ['[admins]', `admin = ${password}`],
  ];
  writeFileSync(ini, `${settings.flat().join('\n')}\n`);
  // A node with no `-name` starts no epmd, and opens no port for other Erlang nodes.
  writeFileSync(vmArgs, '+Bd -noinput\n');
  const env = { COUCHDB_ARGS_FILE: vmArgs, ERL_CRASH_DUMP_SECONDS: '0' };

  async function asAdmin(method, path, body = undefined) {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, {
      method,
      headers: { authorization: `Basic ${btoa(`admin:${password}`)}` },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.json();
  }

  return {
    run: () => run(['couchdb', '-couch_ini', ini], { port, needs, cwd: folder, env }),
    async setUp() {
      const user = { name: 'ada', password, type: 'user', roles: [] };
      await asAdmin('PUT', '_users');
      await asAdmin('PUT', '_users/org.couchdb.user:ada', user);
      await asAdmin('PUT', 'settings');
      await asAdmin('PUT', 'settings/_security', { members: { names: ['ada'] } });
      await asAdmin('PUT', 'settings/_design/rules', { validate_doc_update: RULES });
      await asAdmin('PUT', 'settings/ada', STORED);
    },
    signIn: (page) =>
      page.evaluate(async (password) => {
        const body = new URLSearchParams({ name: 'ada', password });
        await fetch('/db/_session', { method: 'POST', body });
      }, password),
    read: () => asAdmin('GET', 'settings/ada'),
    write: (document) => asAdmin('PUT', 'settings/ada', document),
    // CouchDB keeps no list of sessions. A cookie is good while this secret is the one that signed it.
    expireSessions: () => asAdmin('PUT', '_node/_local/_config/chttpd_auth/secret', randomUUID()),
  };
}
