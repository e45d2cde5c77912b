// Builds examples/angular from the packed library on each supported major of Angular, ahead of time
// and with strict templates, and drives each build in Chromium.
//
//   node scripts/check-angular.mjs [tarball]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { install, npm, pack, root } from '../examples/angular/install.mjs';

const example = join(root, 'examples/angular');
const here = join(root, 'scripts/check-angular');

/** Where each major's package.json and lock file are. That of 22 brings the newer Node it needs. */
const MANIFESTS = { 21: example, 22: join(here, 'v22') };

const { peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
for (const peer of ['@angular/core', '@angular/forms']) {
  const majors = peerDependencies[peer].split('||').map((range) => /\d+/.exec(range)[0]);
  assert.deepEqual(majors, Object.keys(MANIFESTS), `${peer} must name the majors checked here`);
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
    install(app, tarball);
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
