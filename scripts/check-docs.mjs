// Type-checks the examples in the manual against the built package, and follows its relative links.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { brokenLinks } from './check-docs/links.mjs';
import { typeErrors } from './check-docs/types.mjs';
import { codeBlocks } from './shared/code-blocks.mjs';
import { ensureBuilt } from './shared/ensure-built.mjs';
import { verdict } from './shared/verdict.mjs';

const pages = ['.', 'docs']
  .flatMap((dir) => readdirSync(dir).map((name) => join(dir, name)))
  .filter((path) => path.endsWith('.md'));
const blocks = pages.flatMap((page) => codeBlocks(page, 'ts', 'typescript'));

ensureBuilt();
verdict(
  blocks.length ? [...typeErrors(blocks), ...pages.flatMap(brokenLinks)] : ['Found no examples'],
  `${blocks.length} examples in ${pages.length} pages compile, and every relative link resolves.`,
);
