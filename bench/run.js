// Runs the parts named on the command line, or all of them, and prints Markdown.
//
//   node run.js [part...] [--beside <commit>] [--write]
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { installBuild, installEarlier } from './builds.js';
import { printBlock } from './markdown.js';

const PARTS = {
  speed: './speed/peers.js',
  scale: './speed/scale.js',
  beside: './speed/beside.js',
  browser: './speed/browser.js',
  size: './size.js',
  scenarios: './scenarios/run.js',
};

const LIBRARIES = {
  'intent-sync': 'intent-sync',
  'Legend-State': '@legendapp/state',
  'TanStack Query': '@tanstack/query-core',
  'TanStack DB': '@tanstack/db',
  RxDB: 'rxdb',
  RxJS: 'rxjs',
};

const here = (path) => new URL(path, import.meta.url);
const versionOf = (name) =>
  JSON.parse(readFileSync(here(`node_modules/${name}/package.json`))).version;

function describeSetup() {
  const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${process.platform}`;
  const versions = Object.entries(LIBRARIES).map(([title, name]) => `${title} ${versionOf(name)}`);
  return `Measured on ${machine}, Node ${process.versions.node}, with\n${versions.join(', ')}.`;
}

function readArguments() {
  const { values, positionals } = parseArgs({
    options: { beside: { type: 'string' }, write: { type: 'boolean' } },
    allowPositionals: true,
  });
  const names = Object.keys(PARTS);
  const unknown = positionals.find((part) => !names.includes(part));
  if (unknown) throw new Error(`no part is called "${unknown}"; there are ${names.join(', ')}`);
  if (positionals.includes('beside') && !values.beside) throw new Error('give --beside <commit>');
  const isAsked = (part) =>
    part === 'beside' ? values.beside : positionals.length === 0 || positionals.includes(part);
  return { ...values, parts: names.filter(isAsked) };
}

/** A peer keeps queues and real timers between its instances, which would stall the next part. */
function runApart(path, { beside = '', write }) {
  const args = [fileURLToPath(here('run-part.js')), path, beside, ...(write ? ['--write'] : [])];
  // The peers read this as they load, and add checks of their own without it.
  const env = { ...process.env, NODE_ENV: 'production' };
  const { status } = spawnSync(process.execPath, ['--expose-gc', ...args], {
    env,
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}

try {
  const { parts, ...options } = readArguments();
  installBuild();
  if (options.beside) installEarlier(options.beside);
  printBlock('setup', describeSetup());
  for (const part of parts) runApart(PARTS[part], options);
} catch ({ message }) {
  console.error(`bench: ${message}`);
  process.exitCode = 2;
}
