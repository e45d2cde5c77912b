import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { GROWING } from './cases';

// The cases run in a process of their own, where V8 can count their work and the heap has a cap.
const outdir = mkdtempSync(join(tmpdir(), 'intent-sync-growth-'));
buildSync({ entryPoints: [join(__dirname, 'measure.ts')], outdir, bundle: true, platform: 'node' });
afterAll(() => rmSync(outdir, { recursive: true }));

function measure(...args) {
  const argv = ['--max-old-space-size=256', join(outdir, 'measure.js'), ...args.map(String)];
  return JSON.parse(execFileSync(process.execPath, argv, { encoding: 'utf8' }));
}

describe('five times the fields take less than seven times the work', () => {
  let counts;
  beforeAll(() => {
    counts = measure('countWork', 200, 1000);
  });

  it.each(Object.keys(GROWING))('in %s', (name) => {
    const [few, many] = counts[name];
    // The lower bound shows that the case does pass over the fields.
    expect(many / few).toBeGreaterThan(2);
    expect(many / few).toBeLessThan(7);
  });
});

describe('in a heap of 256 MB, with a store,', () => {
  it.each(['numbers', 'objects'])('a dictionary of 350,000 %s loads', (kind) => {
    expect(measure('load', kind, 350_000)).toEqual({ entries: 350_000, error: null });
  });

  it.each(['fields', 'leaves'])('a load of 550,000 %s is refused, and names the limit', (kind) => {
    expect(measure('load', kind, 550_000).error).toMatch(/over 100,000 fields/);
  });
});
