import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';

// The scripts run in a process of their own: Jest's sandbox would slow them, and skew the heap.
const outdir = mkdtempSync(join(tmpdir(), 'intent-sync-leaks-'));
const LIMIT_MS = 240_000;
jest.setTimeout(LIMIT_MS + 10_000);

const entryPoints = ['measure.ts', 'exit.ts'].map((name) => join(__dirname, 'scripts', name));
buildSync({ entryPoints, outdir, bundle: true, platform: 'node' });
afterAll(() => rmSync(outdir, { recursive: true }));

async function run(flags, script, ...args) {
  const argv = [...flags, join(outdir, script), ...args.map(String)];
  return (await promisify(execFile)(process.execPath, argv, { timeout: LIMIT_MS })).stdout;
}

// Each cycle makes new closures, for which the optimiser never stops compiling, and its code is on the
// heap: up to 500 kB of it, by chance. Edits settle, and would take five times as long without it.
const FLAGS = { cycles: ['--no-opt'], undisposed: ['--no-opt'], edits: [] };

// Bytecode that V8 drops on the way would make up for a leak of 200 kB.
const COMMON = ['--expose-gc', '--no-flush-bytecode'];

const measure = async (workload, ...args) =>
  JSON.parse(await run([...COMMON, ...FLAGS[workload]], 'measure.js', workload, ...args));

/** Ten bytes for each cycle, or half a byte for each edit, would exceed this. */
const FLAT_BYTES = { cycles: 100_000, edits: 500_000 };

describe.each([
  ['without persist', ''],
  ['with persist', 'store'],
])('%s, no timer or listener remains and the heap is flat', (_, store) => {
  it.concurrent.each([
    [10_000, 'cycles'],
    [1_000_000, 'edits'],
  ])('after %i %s', async (count, workload) => {
    const report = await measure(workload, count, store);
    expect(report).toMatchObject({ timers: 0, listeners: 0, subscribed: false });
    expect(report.saves).toBeGreaterThanOrEqual(count / 10);
    expect(report.grownBytes).toBeLessThan(FLAT_BYTES[workload]);
  });
});

it('sees each kind of leak when dispose() is left out', async () => {
  const report = await measure('undisposed', 100);
  expect(report.grownBytes).toBeGreaterThan(FLAT_BYTES.edits);
  expect(report.timers).toBeGreaterThan(0);
  expect(report.listeners).toBeGreaterThan(0);
  expect(report.subscribed).toBe(true);
});

it('lets a script that disposes its view-model save its last edit, and exit by itself', async () => {
  expect(await run([], 'exit.js')).toBe('{"on":true}\n');
});
