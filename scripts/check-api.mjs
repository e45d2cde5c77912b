// Compares the built package's public API with the committed report, and holds it to three rules:
// everything has TSDoc, nothing is `any`, and the view-model's inner types stay out of it.
//
//   node scripts/check-api.mjs [--update]
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import ts from 'typescript';
import { codeBlocks } from './shared/code-blocks.mjs';
import { ensureBuilt } from './shared/ensure-built.mjs';
import { entries } from './shared/entries.mjs';
import { verdict } from './shared/verdict.mjs';

const COMMITTED = 'api/intent-sync.api.md';
const WORK = 'reports/api';
const FRESH = `${WORK}/intent-sync.api.md`;

const INNER_TYPES = /^view-model.(reduce.|events\.|store\.)/;

/** Members that Angular's compiler adds, or that exist only for Angular to call. */
const FOR_ANGULAR =
  /^Missing documentation for "(ɵ\w+|ngAcceptInputType_\w+|writeValue|registerOn\w+|setDisabledState|onTouched|flipped)"/;

/** API Extractor reads one entry, so this makes one in which each of ours is a namespace. */
function writeEntry() {
  const lines = entries.map(
    ({ specifier, module }) =>
      `export * as ${specifier.replace(/\W/g, '_')} from '../../dist/esm/${module}.js';\n`,
  );
  mkdirSync(WORK, { recursive: true });
  writeFileSync(`${WORK}/entry.d.ts`, lines.join(''));
  return resolve(WORK, 'entry.d.ts');
}

/** Writes the fresh report, and returns the complaints about the declarations and their TSDoc. */
function extract(entry) {
  const compilerOptions = { strict: true, target: 'es2022', module: 'preserve', types: [] };
  const error = { logLevel: 'error', addToApiReportFile: false };
  const none = { logLevel: 'none', addToApiReportFile: false };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        reportFileName: 'intent-sync',
        reportFolder: resolve(WORK),
        reportTempFolder: resolve(WORK, 'temp'),
        // A type that cannot be imported by name still shapes the exports that use it.
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: error },
        tsdocMessageReporting: { default: error },
        extractorMessageReporting: {
          default: error,
          'ae-forgotten-export': none,
          'ae-missing-getter': none,
          'ae-missing-release-tag': none,
        },
      },
    },
  });
  const complaints = [];
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback(message) {
      message.handled = true;
      if (message.logLevel !== 'error' || FOR_ANGULAR.test(message.text)) return;
      complaints.push(message.formatMessageWithLocation(resolve()));
    },
  });
  return complaints;
}

function usesOfAny() {
  const [{ code }] = codeBlocks(FRESH, 'ts');
  const source = ts.createSourceFile(FRESH, code, ts.ScriptTarget.Latest, true);
  const found = [];
  (function visit(node) {
    if (node.kind === ts.SyntaxKind.AnyKeyword) found.push(`"any" in ${node.parent.getText()}`);
    ts.forEachChild(node, visit);
  })(source);
  return found;
}

const innerTypes = () =>
  readdirSync('dist/esm', { recursive: true })
    .filter((file) => INNER_TYPES.test(file))
    .map((file) => `A public type imports ${file}, which is internal`);

function changes() {
  const read = (file) => readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
  if (read(COMMITTED) === read(FRESH)) return [];
  spawnSync('git', ['--no-pager', 'diff', '--no-index', COMMITTED, FRESH], { stdio: 'inherit' });
  return [`The API differs from ${COMMITTED}. If that is meant: npm run check:api -- --update`];
}

ensureBuilt();
const complaints = extract(writeEntry());
if (process.argv.includes('--update')) copyFileSync(FRESH, COMMITTED);
verdict(
  [...complaints, ...usesOfAny(), ...innerTypes(), ...changes()],
  `The API of all ${entries.length} entries is documented and matches ${COMMITTED}.`,
);
