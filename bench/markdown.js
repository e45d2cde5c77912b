import { replaceBlock, table } from '../scripts/shared/markdown.mjs';

const PAGE = new URL('../docs/benchmarks.md', import.meta.url);

export const whole = (number) => Math.round(number).toLocaleString('en-US');

/** At most three significant digits: a timing has no more. */
export const rounded = (number, digits = 3) =>
  number.toLocaleString('en-US', { maximumSignificantDigits: digits });

/** Prints `text`. With `--write`, it also takes its place in the page. */
export function printBlock(name, text) {
  console.log(`\n<!--${name}-->\n\n${text}`);
  if (process.argv.includes('--write')) replaceBlock(PAGE, name, text);
}

export const printTable = (name, head, rows) => printBlock(name, table(head, rows));
