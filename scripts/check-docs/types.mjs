import { resolve } from 'node:path';
import ts from 'typescript';

/** Those of a strict app. With no `paths`, `intent-sync` resolves through package.json to dist/. */
const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: ['node', 'jest'],
  experimentalDecorators: true,
  skipLibCheck: true,
  noEmit: true,
};

/** Compiles each block as a module of its own, which lies beside its page. */
export function typeErrors(blocks) {
  const modules = new Map(
    blocks.map((block) => [resolve(`${block.file}.${block.line}.ts`), block]),
  );
  const host = ts.createCompilerHost(OPTIONS);
  host.readFile = (path) => modules.get(resolve(path))?.code ?? ts.sys.readFile(path);
  const program = ts.createProgram([...modules.keys()], OPTIONS, host);

  return ts.getPreEmitDiagnostics(program).map(({ file, start, code, messageText }) => {
    const message = `TS${code} ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
    if (!file) return message;
    const block = modules.get(resolve(file.fileName)) ?? { file: file.fileName, line: 0 };
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    return `${block.file}:${block.line + line + 1}:${character + 1}: ${message}`;
  });
}
