import { cpSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { entries } from '../shared/entries.mjs';

/** Copies the entries' declarations and those that they import. The rest describe internals. */
export function copyDeclarations(compiled, dir) {
  const files = new Set(entries.map(({ module }) => join(`${module}.d.ts`)));
  for (const file of files) {
    cpSync(join(compiled, file), join(dir, file));
    const { importedFiles } = ts.preProcessFile(readFileSync(join(compiled, file), 'utf8'));
    for (const { fileName } of importedFiles) {
      if (fileName.startsWith('.')) files.add(join(dirname(file), fileName.replace(/js$/, 'd.ts')));
    }
  }
}
