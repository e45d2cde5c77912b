// Builds examples/angular from the packed library on each supported major of Angular, ahead of time
// and with strict templates, and drives each build in Chromium. On the same packages it then runs
// the table of controls through each binding, and tests hydration.
//
//   npm run check:angular [-- tarball]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { install, npm, pack, root } from '../../../examples/angular/install.mjs';

const example = join(root, 'examples/angular');
const here = join(root, 'spec/checks/angular');

/** Where each major's package.json and lock file are. That of 22 brings the newer Node it needs. */
const MANIFESTS = { 20: join(here, 'v20'), 21: example, 22: join(here, 'v22') };

const read = (...path) => readFileSync(join(...path), 'utf8');

assert.ok(
  read(root, 'docs/angular.md').includes(read(example, 'src/settings-page.ts')),
  "docs/angular.md must print the example's component as it is",
);

/** What the example does without, and the tests of hydration and of zone.js need. */
function extrasFor(app) {
  const { dependencies } = JSON.parse(read(app, 'package.json'));
  return [`@angular/platform-server@${dependencies['@angular/core']}`, 'zone.js@0.15.1'];
}

function copy(from, to, names) {
  for (const name of names) cpSync(join(from, name), join(to, name), { recursive: true });
}

const folder = mkdtempSync(join(tmpdir(), 'intent-sync-angular-'));
try {
  const tarball = process.argv[2] ? resolve(process.argv[2]) : pack(folder);
  for (const [major, manifest] of Object.entries(MANIFESTS)) {
    console.log(`\nAngular ${major}`);
    const app = join(folder, major);
    copy(example, app, ['src', 'angular.json', 'tsconfig.json']);
    copy(manifest, app, ['package.json', 'package-lock.json']);
    copy(here, app, ['pages']);
    install(app, tarball, extrasFor(app));
    npm('run build', app);
    const playwright = ['node_modules/@playwright/test/cli.js', 'test', '--config', here];
    execFileSync(process.execPath, playwright, {
      cwd: root,
      env: { ...process.env, ANGULAR_APP: app, ANGULAR_MAJOR: major },
      stdio: 'inherit',
    });
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
