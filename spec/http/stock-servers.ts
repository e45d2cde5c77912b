import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import jsonPatch from 'fast-json-patch';
import mergePatch from 'json-merge-patch';
import jsonServer from 'json-server';
import { eventually, listen, mockServer, sendJson, tempDir } from './support';

const PATCHERS = {
  'application/merge-patch+json': (document, patch) => mergePatch.apply(document, patch),
  'application/json-patch+json': (document, patch) =>
    jsonPatch.applyPatch(document, patch, true).newDocument,
};

/** A server made of the stock patch libraries. It has no ETags, and answers `misfit` if one throws. */
export async function patchServer(document, { misfit = 422 } = {}) {
  const held = { document };
  const server = await mockServer(({ method, headers, body, response }) => {
    try {
      if (method !== 'GET') {
        held.document = PATCHERS[headers['content-type']](
          structuredClone(held.document),
          JSON.parse(body),
        );
      }
      sendJson(response, held.document);
    } catch (error) {
      sendJson(response, { message: error.name }, {}, misfit);
    }
  });
  return { ...server, held, patches: () => server.saves().map(({ body }) => JSON.parse(body)) };
}

/** json-server as it comes, on a file that holds `data`. */
export async function startJsonServer(data) {
  const file = join(tempDir(), 'db.json');
  writeFileSync(file, JSON.stringify(data));
  const app = jsonServer
    .create()
    .use(jsonServer.defaults({ logger: false }), jsonServer.router(file));
  const writes = [];
  const url = await listen((request, response) => {
    if (request.method !== 'GET') writes.push([request.method, request.headers['if-match']]);
    app(request, response);
  });
  const holds = (expected) =>
    eventually(() => expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(expected));
  return { url, writes, holds };
}
