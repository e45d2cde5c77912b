import { join } from 'node:path';
import { Hono } from 'hono';
import { openDocumentFile, type DocumentFile, type Version } from './document-file.js';
import { definitions, validate, type Definition } from './documents.js';
import { eventStream } from './event-stream.js';
import { applyPatch, replaceKeys } from './patches.js';
import { problem } from './problem.js';
import { MOST_BYTES, depthGuard, readJson } from './read-json.js';

/** Room for the revision and an event's framing, so that clients can read all that is stored. */
const LARGEST_DOCUMENT = MOST_BYTES - 1024;

const reply = ({ json, etag }: Version): Response =>
  new Response(json, {
    headers: { 'Content-Type': 'application/json', 'Cache-Control': 'no-cache', ETag: etag },
  });

const matches = (ifMatch: string, { etag }: Version): boolean =>
  ifMatch === '*' || ifMatch.split(',').some((tag) => tag.trim() === etag);

/** Small patches can add up to a document that no client would read. */
function checkLimits(json: string): void {
  if (Buffer.byteLength(json) > LARGEST_DOCUMENT) {
    throw problem(413, 'The document would be larger than 5 MB');
  }
  depthGuard()(json);
}

function documentRoutes(definition: Definition, file: DocumentFile): Hono {
  const routes = new Hono();

  routes.get('/', () => reply(file.current));

  // Hono answers HEAD through this route too, and would never cancel the unread stream.
  routes.get('/events', (c) => (c.req.method === 'HEAD' ? c.body(null) : eventStream(file)));

  routes.on(['PATCH', 'PUT'], '/', async ({ req }) => {
    const body = await readJson(req.raw);
    const saved = await file.update((current) => {
      if (!matches(req.header('If-Match') ?? '*', current)) {
        throw problem(412, 'The document has changed since it was read');
      }
      const next =
        req.method === 'PUT'
          ? replaceKeys(definition.defaults, body)
          : applyPatch(current.document, body, req.header('Content-Type'));

      const errors = validate(definition, next, current.document);
      if (Object.keys(errors).length) throw problem(422, 'Some values are not allowed', errors);
      checkLimits(JSON.stringify(next));
      return next;
    });
    return reply(saved);
  });

  routes.all('/', (c) => c.body(null, 405, { Allow: 'GET, HEAD, PATCH, PUT' }));
  return routes;
}

/** The back end that docs/protocol.md describes. It has no accounts: add your own sign-in. */
export function createApp({ dataDir }: { dataDir: string }): Hono {
  const app = new Hono();
  for (const [name, definition] of Object.entries(definitions)) {
    const file = openDocumentFile(join(dataDir, `${name}.json`), definition.defaults);
    app.route(`/api/${name}`, documentRoutes(definition, file));
  }
  return app;
}
