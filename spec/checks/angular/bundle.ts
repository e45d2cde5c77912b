import { build, type BuildOptions } from 'esbuild';

export const APP = process.env.ANGULAR_APP;
export const MAJOR = Number(process.env.ANGULAR_MAJOR);

/** Bundles `source` with the packages of the app under test, the packed library among them. */
export async function bundle(source: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: APP },
    bundle: true,
    format: 'esm',
    // zone.js cannot follow a native `await`.
    supported: { 'async-await': false },
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}
