const ENTRIES = 'angular|deep|devtools|dom|editing|http|storage|testing|toggle';
const CORE = '^src/view-model/';
const DEVTOOLS = '^src/devtools/';
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

module.exports = {
  forbidden: [
    rule('no-circle', 'No file imports itself by way of others.', {}, { circular: true }),
    rule(
      'through-the-ports',
      'An entry meets the core through its ports and its public types.',
      { path: '^src/', pathNot: [CORE, '^src/index', DEVTOOLS] },
      {
        path: CORE,
        pathNot: `${CORE}(ports|types|overloads|create-view-model|outputs/summary|sync-error)\\.ts$`,
      },
    ),
    rule(
      'devtools-only-read',
      'The devtools may use the pure parts of the core, and nothing that acts.',
      { path: DEVTOOLS },
      { path: `${CORE}(effects/|store/|create-view-model|outputs/(?!view))` },
    ),
    rule(
      'devtools-stay-out',
      "No entry uses the devtools, but for Angular's warnings in development mode.",
      { path: '^src/', pathNot: DEVTOOLS },
      { path: DEVTOOLS, pathNot: `${DEVTOOLS}angular\\.ts$` },
    ),
    rule(
      'core-knows-no-entry',
      'Imports point inward.',
      { path: '^src/(view-model|outcome|operators|shared)/' },
      { path: `^src/(${ENTRIES})/` },
    ),
    rule(
      'rooms-keep-apart',
      'Only the reducer knows more than one of the document, the save and the load.',
      { path: `${CORE}(document/|saving/saving|loading/)` },
      {
        path: `${CORE}(document|saving|loading|reduce|effects|outputs)/`,
        pathNot: [`${CORE}$1`, `${CORE}saving/flight`],
      },
    ),
  ],
  options: {
    includeOnly: '^src/',
    // Imports of types count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
