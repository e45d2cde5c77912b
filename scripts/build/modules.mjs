// Joins the compiled modules into one file for each entry, and one for each part that entries
// share. Names and comments stay as they are in src/.
import { writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { rollup } from 'rollup';
import { entries } from '../shared/entries.mjs';

/** `type` is `module` or `commonjs`. */
export async function writeModules(compiled, dir, type) {
  const bundle = await rollup({
    input: Object.fromEntries(entries.map(({ module }) => [module, `${compiled}/${module}.js`])),
    external: (id, importer) => !!importer && !id.startsWith('.') && !isAbsolute(id),
    treeshake: { moduleSideEffects: false },
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  await bundle.write({
    dir,
    format: type,
    chunkFileNames: 'chunks/[name].js',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    generatedCode: 'es2015',
    esModule: true,
  });
  writeFileSync(`${dir}/package.json`, `${JSON.stringify({ type, sideEffects: false })}\n`);
}
