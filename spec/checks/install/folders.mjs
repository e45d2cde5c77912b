// The tarball, the repository and the apps under test. All lie in one temporary folder, where
// nothing can resolve to this checkout's node_modules by accident.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const scratch = mkdtempSync(join(tmpdir(), 'intent-sync-install-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export const newFolder = (name) => mkdtempSync(join(scratch, `${name}-`));

/** Returns what the command printed. If it fails, so does this, with all of its output. */
function run(command, args, cwd) {
  const { status, error, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status === 0) return stdout;
  throw error ?? new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
}

export const node = (args, cwd) => run(process.execPath, args, cwd);

/** On Windows `npm` is a batch file, which only a shell can start; `npm run` names the script. */
const npm = (args, cwd) =>
  process.env.npm_execpath ? node([process.env.npm_execpath, ...args], cwd) : run('npm', args, cwd);

/** Packs dist/ as it is. */
export function pack() {
  const folder = newFolder('tarball');
  npm(['pack', '--ignore-scripts', '--pack-destination', folder]);
  return join(folder, readdirSync(folder)[0]);
}

/** A repository of the working tree as it would be committed, so without dist/. */
export function gitUrl() {
  const folder = newFolder('repository');
  const author = ['-c', 'user.name=check', '-c', 'user.email=', '-c', 'commit.gpgSign=false'];
  const git = (...args) =>
    run('git', ['--git-dir', folder, '--work-tree', '.', ...author, ...args]);
  run('git', ['init', '--bare', folder]);
  git('add', '--all');
  git('commit', '--no-verify', '--message', 'Working tree');
  return `git+${pathToFileURL(folder)}`;
}

/** Installs into a new app that has `dependencies`, then adds the files of ./app. */
export function install(source, dependencies = {}) {
  const app = newFolder('app');
  writeFileSync(join(app, 'package.json'), JSON.stringify({ dependencies }));
  npm(['install', '--prefer-offline', '--no-audit', '--no-fund', source], app);
  cpSync('spec/checks/install/app', app, { recursive: true });
  return app;
}

/** A copy of `app` that has this checkout's Angular. */
export function withAngular(app) {
  const copy = newFolder('angular-app');
  cpSync(app, copy, { recursive: true });
  symlinkSync(resolve('node_modules/@angular'), join(copy, 'node_modules/@angular'), 'junction');
  return copy;
}
