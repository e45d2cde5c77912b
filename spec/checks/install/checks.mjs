// Installs the package as a user would, from a tarball and from a git URL, and uses it there.
// It needs the npm registry, or a cache that holds the dependencies.
import assert from 'node:assert/strict';
import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { before, describe, it } from 'node:test';
import { transformSync } from 'esbuild';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { require } from 'tsx/cjs/api';
import { gitUrl, install, node, pack, withAngular } from './folders.mjs';
import { expectSync, inChromium, inNode, withServer } from './running.mjs';
import { brokenLinks } from '../../../scripts/check-docs/links.mjs';
import { codeBlocks } from '../../../scripts/shared/code-blocks.mjs';
import { ensureBuilt } from '../../../scripts/shared/ensure-built.mjs';
import { entries } from '../../../scripts/shared/entries.mjs';

const ATTW = resolve('node_modules/@arethetypeswrong/cli/dist/index.js');
const JEST = resolve('node_modules/jest/bin/jest.js');
const TSC = resolve('node_modules/typescript/bin/tsc');

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const oldestRxjs = manifest.peerDependencies.rxjs.replace('^', '');
const [{ code: example }] = codeBlocks('README.md', 'ts');
const [page, importMap] = codeBlocks('docs/installing.md', 'html').map(({ code }) => code);

const EXAMPLES = {
  import: ['example.mjs', example],
  require: ['example.cjs', transformSync(example, { format: 'cjs' }).code],
};

const everyEntry = entries.map(({ specifier }) => specifier);
const plainEntries = entries.flatMap(({ specifier, needsAngular }) =>
  needsAngular ? [] : specifier,
);

const packageIn = (app) => join(app, 'node_modules', manifest.name);

const filesOf = (app) =>
  readdirSync(packageIn(app), { recursive: true })
    .filter((path) => statSync(join(packageIn(app), path)).isFile())
    .map((path) => path.replaceAll('\\', '/'))
    .sort();

function importEach(app, specifiers, ...flags) {
  const [fromImport, fromRequire] = ['import', 'require'].map((way) =>
    JSON.parse(node([...flags, 'load-entries.cjs', way, ...specifiers], app)),
  );
  assert.deepEqual(fromImport.touched, []);
  assert.deepEqual(fromRequire, fromImport);
  for (const name of specifiers) assert.notDeepEqual(fromImport.exported[name], [], name);
}

function compile(app, specifiers, flags, ...more) {
  const imports = specifiers.map((name, index) => `export * as entry${index} from '${name}';\n`);
  const source = imports.join('') + example + readFileSync(join(app, 'types.ts'), 'utf8');
  const files = ['check.mts', 'check.cts'];
  for (const file of files) writeFileSync(join(app, file), source);
  const strict = '--strict --exactOptionalPropertyTypes --declaration --noEmit --target es2022';
  node([TSC, ...`${strict} ${flags}`.split(' '), ...files, ...more], app);
}

ensureBuilt();
const tarball = pack();
const app = install(tarball);

function itWorksIn(folder) {
  it('brings RxJS and the two small dependencies, and no Angular', () => {
    const { packages } = JSON.parse(readFileSync(join(folder(), 'package-lock.json'), 'utf8'));
    assert.deepEqual(
      Object.keys(packages).flatMap((path) => path.split('node_modules/').slice(1)),
      ['@standard-schema/spec', 'eventsource-parser', 'intent-sync', 'rxjs', 'tslib'],
    );
  });

  for (const [way, [file, code]] of Object.entries(EXAMPLES)) {
    it(`runs the README's first example from ${way}`, async () => {
      writeFileSync(join(folder(), file), code);
      await withServer({}, (server) =>
        inNode(join(folder(), file), server, (client) => expectSync(server, client)),
      );
    });
  }
}

describe('the tarball', () => {
  it('holds only the builds, the manual and the license', () => {
    const wanted =
      /^((README|CONTRIBUTING|(docs|api)\/.+)\.md|docs\/images\/.+|LICENSE|(package|custom-elements)\.json|dist\/(esm|cjs|browser)\/(package\.json|LICENSES\.txt|.+\.js|.+\.d\.ts))$/;
    const files = filesOf(app);
    assert.deepEqual(
      files.filter((file) => !wanted.test(file)),
      [],
    );
    assert.ok(files.includes('README.md') && files.includes('LICENSE'));
  });

  it("has all that the README links to, and each page and picture of the manual's", () => {
    const broken = (page) => brokenLinks(join(packageIn(app), page));
    assert.deepEqual(broken('README.md'), []);
    // The manual also points into the source, which is read in a clone.
    const pages = filesOf(app).filter((file) => /^docs\/.+\.md$/.test(file));
    assert.deepEqual(
      pages.flatMap(broken).filter((fault) => !/: \.\.\/(src|spec|examples|bench)\b/.test(fault)),
      [],
    );
  });

  // npm warns whoever installs a package that has one of these. So the build hangs on `postprepare`,
  // which npm runs in a clone, the one that it makes for a git URL too, and never in an app.
  it('has no script that counts as an install script', () => {
    const { scripts } = JSON.parse(readFileSync(join(packageIn(app), 'package.json'), 'utf8'));
    assert.deepEqual(
      ['preinstall', 'install', 'postinstall', 'prepare'].filter((name) => name in scripts),
      [],
    );
  });

  it('is clean under publint', async () => {
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    });
    assert.deepEqual(
      messages.map((message) => formatMessage(message, manifest)),
      [],
    );
  });

  it('is clean under @arethetypeswrong/cli', () => {
    node([ATTW, '--no-definitely-typed', tarball]);
  });
});

describe('installed from the tarball', () => {
  itWorksIn(() => app);

  it('loads each entry without touching a page or a timer', () => {
    importEach(app, plainEntries);
  });

  it('passes tsc --strict without skipLibCheck, as an ES module and as CommonJS', () => {
    compile(app, plainEntries, '--module node16');
  });
});

describe('installed beside Angular', () => {
  const angularApp = withAngular(app);

  it('loads every entry without touching a page or a timer', () => {
    // What Angular itself does on loading is not under test, and its compiler links the directive.
    const angular = ['--require', '@angular/compiler', '--require', '@angular/forms/signals'];
    importEach(angularApp, everyEntry, ...angular);
  });

  it('passes tsc --strict without skipLibCheck, resolving as a bundler does', () => {
    compile(angularApp, everyEntry, '--module preserve', 'angular-types.ts');
  });
});

describe('installed beside an Angular that it does not support', () => {
  it('leaves that Angular alone, and loads each other entry', () => {
    const oldApp = install(tarball, { '@angular/core': '19.2.15' });
    assert.deepEqual(readdirSync(join(oldApp, 'node_modules/@angular')), ['core']);
    importEach(oldApp, plainEntries);
  });
});

describe(`installed beside RxJS ${oldestRxjs}, the oldest that it allows`, () => {
  let oldApp;
  before(() => {
    oldApp = install(tarball, { rxjs: oldestRxjs });
  });

  itWorksIn(() => oldApp);

  it('uses nothing in any entry that came later', () => {
    const config = {
      extends: resolve('tsconfig.build.json'),
      compilerOptions: {
        noEmit: true,
        paths: { rxjs: ['./node_modules/rxjs/dist/types/index.d.ts'] },
      },
    };
    writeFileSync(join(oldApp, 'tsconfig.json'), JSON.stringify(config));
    node([TSC, '--project', oldApp]);
  });

  it("passes the view-model's specs", () => {
    const { moduleNameMapper, ...config } = require('../../../jest.config.ts', import.meta
      .url).default;
    const rxjs = { '^rxjs(/.*)?$': join(oldApp, 'node_modules/rxjs$1') };
    const mapped = { ...config, moduleNameMapper: { ...rxjs, ...moduleNameMapper } };
    node([JEST, '--config', JSON.stringify(mapped), 'spec/(view-model|model|binding|storage)/']);
  });
});

describe('in Chromium, with no bundler', () => {
  const script = readFileSync(join(packageIn(app), 'dist/browser/intent-sync.js'), 'utf8');
  const site = (html) => ({ '/': html, '/intent-sync.js': script });

  it("runs the README's first example with the manual's import map", () =>
    withServer(site(`${importMap}<script type="module">${example}</script>`), (server) =>
      inChromium(server, (client) => expectSync(server, client)),
    ));

  it('has the devtools', () => {
    const source = `
      import { bindForm, createViewModel, explain, inspect } from './intent-sync.js';
      const settings = createViewModel({ initial: { email: '' }, upload: 'manual' });
      bindForm(document.forms[0], settings);
      inspect(settings);
      settings.field('email').set('ada@example.test');
      console.log(explain(settings));`;
    const html = `<form><input name="emial"></form><script type="module">${source}</script>`;
    return withServer(site(html), (server) =>
      inChromium(server, ({ expect, logged }) =>
        expect.poll(logged).toMatch(/emial.*no field.*intent email.*email: waits for save/),
      ),
    );
  });

  it("runs the manual's page", () =>
    withServer(site(page), (server) =>
      inChromium(server, async ({ tab, expect }) => {
        const toggle = tab.getByRole('switch');
        await toggle.click();
        await expect.poll(() => server.uploads).toEqual([{ email: true }]);
        await expect(toggle).toHaveAttribute('data-status', 'saved');
        await server.change('/api/settings', { email: false });
        await expect(toggle).not.toBeChecked();
      }),
    ));
});

describe('installed from a git URL', () => {
  let gitApp;
  before(() => {
    gitApp = install(gitUrl());
  });

  it('builds the same files as the tarball holds', () => {
    assert.deepEqual(filesOf(gitApp), filesOf(app));
  });

  itWorksIn(() => gitApp);
});
