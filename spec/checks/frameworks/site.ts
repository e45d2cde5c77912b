import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { compile } from 'svelte/compiler';
import { compileScript, parse } from 'vue/compiler-sfc';
import { serve } from '../../browser/support/serve.js';
import { test as base, expect } from '../../browser/support/test.js';

const APP = join(__dirname, 'dist');
const compilerOptions = { isCustomElement: (tag) => tag === 'intent-toggle' };

const compilers = (ssr) => ({
  name: 'compilers',
  setup({ onLoad }) {
    onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
      contents: compile(readFileSync(path, 'utf8'), { generate: ssr ? 'server' : 'client' }).js
        .code,
    }));
    onLoad({ filter: /\.vue$/ }, ({ path }) => {
      const { descriptor } = parse(readFileSync(path, 'utf8'), {
        templateParseOptions: compilerOptions,
      });
      const templateOptions = { ssr, ssrCssVars: [], compilerOptions };
      const script = compileScript(descriptor, { id: path, inlineTemplate: true, templateOptions });
      return { contents: script.content, loader: 'ts' };
    });
  },
});

/** Bundles for development, where each framework warns of a mismatch in hydration. */
async function bundle(contents, ssr = false) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: APP, loader: 'tsx' },
    bundle: true,
    jsx: 'automatic',
    platform: ssr ? 'node' : 'browser',
    format: ssr ? 'cjs' : 'esm',
    conditions: ['development'],
    define: {
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    plugins: [compilers(ssr)],
    write: false,
  });
  return outputFiles[0].text;
}

/** Runs a module in Node, where there is no DOM, and gives what it exports as `html`. */
export async function renderOnServer(source) {
  const module = { exports: {} };
  new Function('module', 'require', await bundle(source, true))(module, require);
  return module.exports.html;
}

export const test = base.extend({
  /** What the page has thrown or warned of. A test takes out what it expects. */
  async problems({ page }, use) {
    const problems = [];
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) problems.push(message.text());
    });
    await use(problems);
    expect(problems).toEqual([]);
  },

  /** `site.open(script, html)` shows a page. Its server trims the name, as many do. */
  async site({ page, problems }, use) {
    const saved = { name: 'Ada', email: true };
    const writes = [];
    const files = {};
    const server = await serve(async (request, response) => {
      if (request.method !== 'GET') {
        writes.push(JSON.parse(await text(request)));
        Object.assign(saved, writes.at(-1));
        saved.name = saved.name.trim();
      }
      const [type, body] = files[request.url] ?? ['application/json', JSON.stringify(saved)];
      response.writeHead(200, { 'content-type': type }).end(body);
    });
    await use({
      saved,
      writes,
      async open(script, html = '') {
        files['/main.js'] = ['text/javascript', await bundle(script)];
        files['/'] = [
          'text/html',
          `<!doctype html><script type="module" src="/main.js"></script><main id="root">${html}</main>`,
        ];
        await page.goto(server.url);
        return problems;
      },
    });
    await server.close();
  },
});

export { expect };
