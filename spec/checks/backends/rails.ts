import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STORED, TOO_LONG } from './document';
import { execute, run } from './processes';

const needs = "Debian's ruby-rails, ruby-sqlite3, ruby-jbuilder and puma";

const GEMS = ['rails', 'sqlite3', 'jbuilder', 'puma'];
const SKIPPED =
  'bundle git javascript sprockets spring listen bootsnap action-cable active-storage';
const COLUMNS = ['display_name:string', 'share:boolean', 'notify:json'];

/**
 * A new app with the scaffold of a `Setting`, whose record is at `/settings/1`. As generated, it
 * drops `notify` from each save. One that `isFinished` permits that, and validates the name.
 */
export const rails =
  ({ environment, isFinished = false }) =>
  (folder, port) => {
    const url = `http://127.0.0.1:${port}`;
    const app = join(folder, 'app');
    const inApp = { needs, cwd: app, env: { RAILS_ENV: environment } };
    const pages = new Set();

    function replace(path, from, to) {
      writeFileSync(join(app, path), readFileSync(join(app, path), 'utf8').replace(from, to));
    }

    const skips = SKIPPED.split(' ').map((part) => `--skip-${part}`);
    execute(['rails', 'new', app, ...skips], { needs });
    writeFileSync(join(app, 'Gemfile'), GEMS.map((gem) => `gem '${gem}'\n`).join(''));
    execute(['bundle', 'install', '--local'], inApp);
    execute(['bin/rails', 'generate', 'scaffold', 'setting', ...COLUMNS, '--no-assets'], inApp);
    execute(['bin/rails', 'db:migrate'], inApp);
    if (isFinished) {
      const rule = `validates :display_name, length: { maximum: 20, message: '${TOO_LONG}' }`;
      replace('app/models/setting.rb', /^end/m, `${rule}\nend`);
      replace('app/controllers/settings_controller.rb', ':notify)', 'notify: {})');
    }

    /** The headers of a new session, for a client that is not a page. */
    async function session() {
      const response = await fetch(`${url}/settings/new`);
      const [, token] = /name="csrf-token" content="(.+?)"/.exec(await response.text());
      return { cookie: response.headers.get('set-cookie').split(';')[0], 'x-csrf-token': token };
    }

    async function send(method, path, { displayName, share = null, notify }) {
      const response = await fetch(url + path, {
        method,
        headers: { ...(await session()), 'content-type': 'application/json' },
        body: JSON.stringify({ display_name: displayName, share, notify }),
      });
      if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    }

    return {
      // A dash for the configuration, since the generated one listens on every interface.
      run: () => run(['puma', '-C', '-', '-b', `tcp://127.0.0.1:${port}`], { ...inApp, port }),
      setUp: () => send('POST', '/settings.json', STORED),
      session,
      signIn(page) {
        pages.add(page);
        return page.evaluate(async () => {
          const html = await (await fetch('/settings/new')).text();
          const { head } = new DOMParser().parseFromString(html, 'text/html');
          document.head.replaceChildren(head.querySelector('[name=csrf-token]'));
        });
      },
      async read() {
        const { display_name, share, notify } = await (
          await fetch(`${url}/settings/1.json`)
        ).json();
        return { displayName: display_name, notify, ...(share !== null && { share }) };
      },
      write: (document) => send('PATCH', '/settings/1.json', document),
      // Rails keeps a session in its cookie alone.
      expireSessions: () => Promise.all([...pages].map((page) => page.context().clearCookies())),
    };
  };
