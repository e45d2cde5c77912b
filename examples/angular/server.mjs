// The API behind the settings screen. It keeps two projects in memory, merges each PATCH into one
// of them, and pushes the result.
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { streamSSE } from 'hono/streaming';
import mergePatch from 'json-merge-patch';
import { BehaviorSubject, skip } from 'rxjs';
import { z } from 'zod';

const channel = z.strictObject({ mentions: z.boolean(), digest: z.boolean() });

const Settings = z.strictObject({
  general: z.strictObject({
    name: z.string().trim().min(1, 'Enter a name.').max(40, 'Use at most 40 characters.'),
    domain: z.string().regex(/^([a-z\d-]+\.)+[a-z]{2,}$/, 'Enter a domain such as example.test.'),
    retentionDays: z.int('Enter a whole number.').min(1).max(365),
  }),
  notify: z.strictObject({ email: channel, push: channel }),
  revision: z.int(),
});

const newProject = (name) =>
  new BehaviorSubject({
    general: { name, domain: `${name.toLowerCase()}.test`, retentionDays: 90 },
    notify: { email: { mentions: true, digest: false }, push: { mentions: false, digest: false } },
    revision: 1,
  });

function createApi() {
  const projects = new Map(
    ['Apollo', 'Gemini'].map((name) => [name.toLowerCase(), newProject(name)]),
  );
  const api = new Hono().basePath('/api/projects/:id/settings');

  api.use(async (c, next) => {
    c.set('project', projects.get(c.req.param('id')));
    return c.var.project ? next() : c.json({ detail: 'There is no such project.' }, 404);
  });

  api.get('/', (c) => c.json(c.var.project.value));

  api.patch('/', async (c) => {
    // Another site's page cannot add this header. The app's interceptor does.
    if (!c.req.header('X-Requested-With')) return c.json({ detail: 'A header is missing.' }, 403);
    const patch = await c.req.json().catch(() => undefined);
    if (patch === undefined) return c.json({ detail: 'The body is not JSON.' }, 400);

    const before = c.var.project.value;
    const { data, error } = Settings.safeParse(mergePatch.apply(structuredClone(before), patch));
    if (error) {
      const errors = error.issues.map(({ path, message }) => [path.join('.'), [message]]);
      return c.json({ detail: 'The change was refused.', errors: Object.fromEntries(errors) }, 422);
    }
    c.var.project.next({ ...data, revision: before.revision + 1 });
    return c.json(c.var.project.value);
  });

  api.get('/events', (c) =>
    streamSSE(c, async (stream) => {
      const pushing = c.var.project
        .pipe(skip(1))
        .subscribe((settings) => stream.writeSSE({ data: JSON.stringify(settings) }));
      const closed = new Promise((resolve) => stream.onAbort(resolve));
      // A proxy passes the headers on with the first byte.
      await stream.write(': open\n\n');
      await closed;
      pushing.unsubscribe();
    }),
  );
  return api;
}

/** Serves the API on a free loopback port, and after it whatever `addRoutes` adds. */
export async function startServer(addRoutes) {
  const app = new Hono().route('/', createApi());
  addRoutes?.(app);
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}
