import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STORED } from './document';
import { run } from './processes';

/** Debian's own, which has the apt packages and may not be the first on PATH. */
const PYTHON = {
  program: '/usr/bin/python3',
  needs: "Debian's python3-djangorestframework, python3-fastapi and python3-uvicorn",
};
const NODE = { program: process.execPath, needs: 'the packages in spec/checks/backends' };

/** One of the scripts in `servers/`, which keep the document and the sessions in files. */
export const scripted =
  (script, env = {}) =>
  (folder, port) => {
    const { program, needs } = script.endsWith('.py') ? PYTHON : NODE;
    const command = [program, join(__dirname, 'servers', script)];
    const [file, sessions] = [join(folder, 'settings.json'), join(folder, 'sessions')];
    const write = (document) => writeFileSync(file, JSON.stringify(document));
    mkdirSync(sessions);
    write(STORED);
    return {
      run: () => run(command, { port, needs, cwd: folder, env: { ...env, PORT: port } }),
      signIn: (page) =>
        page.evaluate(async () => {
          localStorage.setItem('token', await (await fetch('/login', { method: 'POST' })).text());
        }),
      // A server may be in the middle of writing.
      read: () => JSON.parse(readFileSync(file, 'utf8') || '{}'),
      write,
      expireSessions: () => readdirSync(sessions).forEach((name) => rmSync(join(sessions, name))),
    };
  };
