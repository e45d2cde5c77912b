import { readFileSync } from 'node:fs';

const FENCED = /^ *(`{3,}) *(\w*).*\r?\n([^]*?)^ *\1\r?$/gm;

/** The fenced blocks of a Markdown file in one of `languages`, each with the line of its fence. */
export function codeBlocks(file, ...languages) {
  const text = readFileSync(file, 'utf8');
  return [...text.matchAll(FENCED)]
    .filter(([, , language]) => languages.includes(language))
    .map(({ 3: code, index }) => ({ file, code, line: text.slice(0, index).split('\n').length }));
}
