// For the scripts that write their figures into the manual.
import { readFileSync, writeFileSync } from 'node:fs';

/** A table whose columns are padded as Prettier pads them. */
export function table(head, rows) {
  const texts = [head, ...rows].map((cells) => cells.map(String));
  const widths = head.map((_, at) => Math.max(3, ...texts.map((cells) => cells[at].length)));
  const line = (cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  return [texts[0], rule, ...texts.slice(1)].map(line).join('\n');
}

/** Replaces the paragraph or table that follows `<!--name-->` in `page`. */
export function replaceBlock(page, name, text) {
  const [markdown, block] = [readFileSync(page, 'utf8'), new RegExp(`(<!--${name}-->\n)(\n.+)+`)];
  if (!block.test(markdown)) throw new Error(`${page} has no <!--${name}--> before a paragraph`);
  writeFileSync(
    page,
    markdown.replace(block, (_, marker) => `${marker}\n${text}`),
  );
}
