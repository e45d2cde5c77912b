import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';

// Each example on the page is a test, and runs here as it is written.
const page = readFileSync(join(__dirname, '../../docs/testing.md'), 'utf8');

describe('docs/testing.md', () => {
  for (const [, source] of page.matchAll(/^```ts\n(.*?)^```/gms)) {
    const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
    new Function('require', code)(require);
  }
});
