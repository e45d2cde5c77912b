import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');
const FILE = join(__dirname, 'mistakes.ts');

const PRELUDE = `
  import { createViewModel, deep } from 'intent-sync';
  import { injectViewModel } from 'intent-sync/angular';
  import { httpRemote } from 'intent-sync/http';
  const initial = { profile: { name: '' }, revision: 0 };
  const nested = { initial, shape: deep() };
  const keeping = () => ({ ...nested, fields: { profile: { onReject: 'keep' } } });
  const flat = { initial, onReject: 'keep' };
  const manual = { initial, upload: 'manual' };
`;

const asObject = (options: string) => [
  `createViewModel(${options})`,
  `injectViewModel(${options})`,
];
const asFunction = (options: string) => `injectViewModel(() => (${options}))`;
const inEachForm = (options: string) => [...asObject(options), asFunction(options)];

const nestedTypo = `{ ...nested, fields: { 'profile.nmae': {} }, revision: (wire) => wire.revision }`;
const flatTypo = `{ initial, fields: { profil: {} } }`;

/** The calls, and what the first line of each one's error has to say. */
const MISTAKES: [string[], string][] = [
  [inEachForm('keeping()'), 'fields.profile.onReject is any string'],
  [
    inEachForm(`{ ...keeping(), remote: httpRemote('/a'), revision: (wire) => wire.revision }`),
    'fields.profile.onReject is any string',
  ],
  [inEachForm('flat'), `"onReject is any string: write 'as const' after it"`],
  [inEachForm('manual'), '"upload is any string'],
  [asObject(nestedTypo), `''profile.nmae'' does not exist`],
  [[asFunction(nestedTypo)], 'fields: initial has no profile.nmae'],
  [asObject(flatTypo), `'profil' does not exist`],
  [[asFunction(flatTypo)], 'fields: initial has no profil"'],
  [
    asObject(`{ ...nested, fields: { revision: {}, 'profile.nmae': {} } }`),
    `''profile.nmae'' does not exist`,
  ],
  [asObject(`{ ...nested, debounce: 400 }`), `'debounce' does not exist`],
  [asObject(`{ initial, upload: 'later' }`), `'"later"' is not assignable`],
  [
    asObject(`{ ...nested, fields: { profile: { onReject: 'drop' } } }`),
    `'"drop"' is not assignable`,
  ],
];
const cases = MISTAKES.flatMap(([calls, cause]) => calls.map((call) => ({ call, cause })));

/** The first line of the first error in each call. */
function firstLines(calls: string[]): Map<string | undefined, string | undefined> {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options, types: [] };
  const text = PRELUDE + calls.join(';\n');
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === FILE ? text : ts.sys.readFile(path));
  const program = ts.createProgram([FILE], options, host);
  const errors = [...program.getSemanticDiagnostics(program.getSourceFile(FILE))].reverse();
  return new Map(
    errors.map(({ start, messageText }) => [
      calls[text.slice(PRELUDE.length, start).split('\n').length - 1],
      ts.flattenDiagnosticMessageText(messageText, '\n').split('\n')[0],
    ]),
  );
}

describe('the first line of a type error', () => {
  const lines = firstLines(cases.map(({ call }) => call));

  it.each(cases)('names the cause in $call', ({ call, cause }) => {
    expect(lines.get(call)).toContain(cause);
  });
});
