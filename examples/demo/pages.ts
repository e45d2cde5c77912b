import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { serveStatic } from '@hono/node-server/serve-static';
import { build } from 'esbuild';
import highlighter from 'highlight.js/lib/core';
import typescript from 'highlight.js/lib/languages/typescript';
import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';

const EXAMPLES = join(__dirname, '..');

/** Each folder has an `index.html` and a `main.ts`. */
const PAGES = { '/': 'vanilla', '/combine-port/': 'combine-port', '/gallery/': 'gallery' };

const STRICT_POLICY = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'"],
  styleSrc: ["'self'"],
  imgSrc: ["'self'"],
  connectSrc: ["'self'"],
  formAction: ["'self'"],
  baseUri: ["'none'"],
  frameAncestors: ["'none'"],
};

highlighter.registerLanguage('typescript', typescript);

const read = (folder: string, file: string) => readFile(join(EXAMPLES, folder, file), 'utf8');

/** Fills in `<!-- nav -->`, and `<!-- source: file -->` with a file beside the page, highlighted. */
async function markup(path: string, folder: string): Promise<string> {
  const [page, nav] = await Promise.all([read(folder, 'index.html'), read('shared', 'nav.html')]);
  const here = nav.replace(`<a href="${path}"`, '$& aria-current="page"');
  const framed = page.replace('<!-- nav -->', () => here);

  const [slot, file] = /<!-- source: (\S+) -->/.exec(page) ?? [];
  if (!slot || !file) return framed;
  const { value } = highlighter.highlight(await read(folder, file), { language: 'typescript' });
  return framed.replace(slot, () => value);
}

async function script(folder: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(EXAMPLES, folder, 'main.ts')],
    bundle: true,
    format: 'esm',
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}

const assets = (path: string, folder: string) =>
  serveStatic({
    root: join(EXAMPLES, folder),
    rewriteRequestPath: (requested) => requested.slice(path.length - 1),
  });

/** Serves the example pages. They are built for each request, so an edit shows on reload. */
export function pages(): Hono {
  const app = new Hono();
  app.use(secureHeaders({ contentSecurityPolicy: STRICT_POLICY, strictTransportSecurity: false }));
  app.use(async (c, next) => {
    c.header('Cache-Control', 'no-cache');
    await next();
  });

  for (const [path, folder] of Object.entries({ ...PAGES, '/shared/': 'shared' })) {
    app.get(`${path}:file{[\\w/-]+\\.(?:css|svg|png)}`, assets(path, folder));
  }
  for (const [path, folder] of Object.entries(PAGES)) {
    app.get(path, async (c) => c.html(await markup(path, folder)));
    app.get(`${path}main.js`, async (c) =>
      c.body(await script(folder), 200, { 'Content-Type': 'text/javascript; charset=utf-8' }),
    );
    if (path !== '/') app.get(path.slice(0, -1), (c) => c.redirect(path));
  }
  return app;
}
