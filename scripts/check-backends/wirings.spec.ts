import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { STORED, TOO_LONG } from './backend';
import { edit, expect, shows, signIn, test } from './fixtures';

const BACKENDS = {
  django: { server: 'django_app.py' },
  fastapi: { server: 'fastapi_app.py' },
  express: { server: 'express.mjs', proxy: '', pushes: true },
  couchdb: { server: 'couchdb.mjs' },
  supabase: { server: 'postgrest.mjs' },
  graphql: { server: 'graphql.mjs' },
  websocket: { server: 'express.mjs', pushes: true },
};

const save = (page) => page.evaluate(() => settings.save());

test('every wiring in the manual has a back end', () => {
  const wirings = readdirSync(join(__dirname, 'dist')).filter((name) => name !== 'test-results');
  expect(wirings.sort()).toEqual(Object.keys(BACKENDS).sort());
});

for (const [wiring, options] of Object.entries(BACKENDS)) {
  test(wiring, async ({ start, openDevice }) => {
    const backend = await start(options);
    const [one, two] = [await openDevice(backend, wiring), await openDevice(backend, wiring)];
    const holds = (fields) => expect.poll(backend.read).toMatchObject(fields);

    await test.step('a load', async () => {
      await shows(one, { values: STORED, status: 'idle', error: null, live: true });
    });

    await test.step('edits', async () => {
      for (const displayName of ['Grace', 'Zoë']) {
        await edit(one, { displayName });
        expect(await save(one)).toBe(true);
        await holds({ ...STORED, displayName });
      }
      if (options.pushes) await shows(two, { values: { displayName: 'Zoë' } });
    });

    await test.step('two clients on siblings', async () => {
      await edit(one, { notify: { email: true } });
      expect(await save(one)).toBe(true);
      await edit(two, { notify: { push: true } });
      expect(await save(two)).toBe(true);
      await holds({ displayName: 'Zoë', notify: { email: true, push: true } });
      await one.evaluate(() => settings.refresh());
      await shows(one, { values: { notify: { email: true, push: true } }, loading: false });
    });

    await test.step("a refusal with its field's message", async () => {
      // The last two wait for the first, and so share an upload.
      await one.evaluate(() => {
        settings.field('notify.email').set(false);
        settings.field('displayName').set('x'.repeat(21));
        settings.field('notify.push').set(false);
      });
      await holds({ displayName: 'Zoë', notify: { email: false, push: false } });
      await shows(one, { values: { displayName: 'Zoë' }, unsaved: [], error: 'rejected' });
      const errors = () => ['displayName', 'notify.push'].map((path) => settings.field(path).error);
      expect(await one.evaluate(errors)).toEqual([TOO_LONG, null]);
    });

    await test.step('an expired session', async () => {
      backend.expireSessions();
      await edit(one, { displayName: 'Edith' });
      await shows(one, { unsaved: ['displayName'], error: 'unauthorized' });
      await signIn(one);
      expect(await save(one)).toBe(true);
      await holds({ displayName: 'Edith' });
    });

    await test.step('a restart', async () => {
      await backend.stop();
      await edit(one, { displayName: 'Mary' });
      await shows(one, { status: 'offline', live: false, isFailing: true });
      await backend.start();
      await holds({ displayName: 'Mary' });
      await shows(one, { status: 'idle', error: null, live: true, isFailing: false });
    });

    await test.step('a dropped key', async () => {
      await backend.stop();
      backend.write({ ...backend.read(), share: undefined });
      await backend.start();
      await one.evaluate(() => settings.refresh());
      await shows(one, { values: { share: false } });
      await edit(one, { displayName: 'Ada' });
      expect(await save(one)).toBe(true);
      await holds({ displayName: 'Ada' });
      expect(backend.read()).not.toHaveProperty('share');
    });
  });
}

test('django keeps an edit whose CSRF token is refused', async ({ start, openDevice }) => {
  const page = await openDevice(await start(BACKENDS.django), 'django');
  await page.context().clearCookies({ name: 'csrftoken' });
  await edit(page, { displayName: 'Grace' });
  await shows(page, { unsaved: ['displayName'], error: 'unauthorized' });
});

test('a socket that closes cleanly is opened again, and a load covers the gap', async ({
  start,
  openDevice,
}) => {
  const backend = await start(BACKENDS.websocket);
  const page = await openDevice(backend, 'websocket');
  await shows(page, { live: true, loading: false });
  backend.write({ ...STORED, displayName: 'Unpushed' });
  await page.evaluate(() => fetch('/close-sockets', { method: 'POST' }).then(Boolean));
  await shows(page, { values: { displayName: 'Unpushed' }, live: true });
});

for (const header of ['X-Accel-Buffering', 'Cache-Control']) {
  test(`a stream without ${header} is not live, and is polled`, async ({ start, openDevice }) => {
    const backend = await start({ ...BACKENDS.express, env: { WITHOUT_HEADER: header } });
    const page = await openDevice(backend, 'express');
    await shows(page, { loading: false });
    backend.write({ ...STORED, displayName: 'Unpushed' });
    await shows(page, { values: { displayName: 'Unpushed' }, live: false });
  });
}

test("nginx's gzip makes an ETag weak", async ({ start, openDevice }) => {
  const backend = await start({
    ...BACKENDS.express,
    proxy: 'gzip on; gzip_types application/json;',
  });
  const page = await openDevice(backend, 'express');
  const etag = await page.evaluate(async () => (await fetch('/api/settings')).headers.get('etag'));
  expect(etag).toMatch(/^W\//);
});
