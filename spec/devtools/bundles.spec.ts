import { build } from 'esbuild';

/** The files of src/devtools that leave code in a bundle of all that an entry exports. */
async function devtoolsIn(entry: string, ngDevMode: boolean) {
  const { metafile } = await build({
    entryPoints: [`src/${entry}/index.ts`],
    bundle: true,
    minify: true,
    packages: 'external',
    format: 'esm',
    define: { ngDevMode: String(ngDevMode) },
    metafile: true,
    write: false,
  });
  return Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([file, { bytesInOutput }]) => file.startsWith('src/devtools/') && bytesInOutput)
    .map(([file]) => file);
}

it.each([
  '.',
  'http',
  'storage',
  'dom',
  'toggle',
  'testing',
  'angular',
  'angular/forms',
  'angular/signals',
])('leaves nothing of the devtools in a production bundle of %s', async (entry) =>
  expect(await devtoolsIn(entry, false)).toEqual([]),
);

it("leaves only the two warnings in Angular's development bundle", async () => {
  const files = await devtoolsIn('angular', true);
  expect(files).toContain('src/devtools/warnings/options.ts');
  expect(files.join()).not.toMatch(/inspect|explain|redux|requests/);
});
