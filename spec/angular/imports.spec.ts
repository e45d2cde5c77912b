import { build } from 'esbuild';

async function packagesOf(entry) {
  const { metafile } = await build({
    entryPoints: [`src/${entry}/index.ts`],
    bundle: true,
    packages: 'external',
    format: 'esm',
    metafile: true,
    write: false,
  });
  const paths = Object.values(metafile.outputs).flatMap(({ imports }) => imports);
  return [...new Set(paths.map(({ path }) => path))].sort();
}

it('loads @angular/forms only through the entries that need it', async () => {
  expect(await packagesOf('angular')).toEqual(['@angular/core', 'rxjs']);
  expect(await packagesOf('angular/forms')).toContain('@angular/forms');
  expect(await packagesOf('angular/signals')).toContain('@angular/forms/signals');
});
