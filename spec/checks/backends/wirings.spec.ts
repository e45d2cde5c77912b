import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { couchdb } from './couchdb';
import { STORED, TOO_LONG } from './document';
import { edit, expect, save, shows, test } from './fixtures';
import { apache, nginx } from './proxies';
import { rails } from './rails';
import { scripted } from './scripted';

const BACKENDS = {
  django: { server: scripted('django_app.py') },
  rails: { server: rails({ environment: 'production', isFinished: true }) },
  fastapi: { server: scripted('fastapi_app.py') },
  express: { server: scripted('express.mjs'), proxy: nginx(), pushes: true },
  couchdb: {
    server: couchdb,
    proxy: nginx((upstream) => `location /db/ { proxy_pass ${upstream}/; proxy_buffering off; }`),
    pushes: true,
  },
  supabase: { server: scripted('postgrest.mjs') },
  graphql: { server: scripted('graphql.mjs') },
  websocket: { server: scripted('express.mjs'), pushes: true },
};

const etagOf = (page) =>
  page.evaluate(async () => (await fetch('/api/settings')).headers.get('etag'));

/** A list that grows as the page's PUTs are answered. */
function statusesOfPuts(page) {
  const statuses = [];
  page.on('response', (response) => {
    if (response.request().method() === 'PUT') statuses.push(response.status());
  });
  return statuses;
}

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
      await backend.expireSessions();
      await edit(one, { displayName: 'Edith' });
      await shows(one, { unsaved: ['displayName'], error: 'unauthorized' });
      await backend.signIn(one);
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
      await backend.write({ ...(await backend.read()), share: undefined });
      await one.evaluate(() => settings.refresh());
      await shows(one, { values: { share: false } });
      await edit(one, { displayName: 'Ada' });
      expect(await save(one)).toBe(true);
      await holds({ displayName: 'Ada' });
      expect(await backend.read()).not.toHaveProperty('share');
    });
  });
}

test('django keeps an edit whose CSRF token is refused', async ({ start, openDevice }) => {
  const page = await openDevice(await start(BACKENDS.django), 'django');
  await page.context().clearCookies({ name: 'csrftoken' });
  await edit(page, { displayName: 'Grace' });
  await shows(page, { unsaved: ['displayName'], error: 'unauthorized' });
});

test('couchdb takes edits that follow pushes, and is sent a feed id only once', async ({
  start,
  openDevice,
}) => {
  const backend = await start(BACKENDS.couchdb);
  const page = await openDevice(backend, 'couchdb');
  const statuses = statusesOfPuts(page);
  await shows(page, { live: true, loading: false });
  for (const [displayName, share] of [
    ['Pushed', false],
    ['Again', true],
  ] as const) {
    await backend.write({ ...(await backend.read()), displayName });
    await shows(page, { values: { displayName } });
    await edit(page, { share });
    expect(await save(page)).toBe(true);
    expect(await backend.read()).toMatchObject({ displayName, share });
  }
  // CouchDB takes the id for an old revision, or fails to read it as one.
  expect(statuses.join()).toMatch(/^(409|400),201,201$/);
});

test('couchdb makes a deleted document again', async ({ start, openDevice }) => {
  const backend = await start(BACKENDS.couchdb);
  const page = await openDevice(backend, 'couchdb');
  await shows(page, { live: true, loading: false });
  await backend.write({ ...(await backend.read()), _deleted: true });
  await edit(page, { displayName: 'Grace' });
  expect(await save(page)).toBe(true);
  expect(await backend.read()).toMatchObject({ ...STORED, displayName: 'Grace' });
});

test('couchdb keeps every edit of two clients that save at once', async ({ start, openDevice }) => {
  const backend = await start(BACKENDS.couchdb);
  const [one, two] = [await openDevice(backend, 'couchdb'), await openDevice(backend, 'couchdb')];
  for (let round = 1; round <= 15; round++) {
    const isOn = round % 2 === 1;
    await Promise.all([
      edit(one, { notify: { email: isOn } }),
      edit(two, { notify: { push: isOn } }),
    ]);
    expect(await Promise.all([save(one), save(two)])).toEqual([true, true]);
    expect(await backend.read()).toMatchObject({ notify: { email: isOn, push: isOn } });
  }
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
    const server = scripted('express.mjs', { WITHOUT_HEADER: header });
    const backend = await start({ ...BACKENDS.express, server });
    const page = await openDevice(backend, 'express');
    await shows(page, { loading: false });
    backend.write({ ...STORED, displayName: 'Unpushed' });
    await shows(page, { values: { displayName: 'Unpushed' }, live: false });
  });
}

test("nginx's gzip makes an ETag weak", async ({ start, openDevice }) => {
  const backend = await start({
    ...BACKENDS.express,
    proxy: nginx(() => 'gzip on; gzip_types application/json;'),
  });
  const page = await openDevice(backend, 'express');
  expect(await etagOf(page)).toMatch(/^W\//);
});

test("a PUT lands at the first try although Apache's mod_deflate changes the ETag", async ({
  start,
  openDevice,
}) => {
  const backend = await start({ ...BACKENDS.express, proxy: apache });
  // Apache does not compress a body that is too short to gain by it.
  backend.write({ ...STORED, bio: 'Mathematician. '.repeat(20) });
  const page = await openDevice(backend, 'express');
  const statuses = statusesOfPuts(page);
  await shows(page, { live: true, loading: false });
  expect(await etagOf(page)).toMatch(/^"\w+-gzip"$/);

  for (const displayName of ['Grace', 'Zoë']) {
    await edit(page, { displayName });
    expect(await save(page)).toBe(true);
  }
  expect(backend.read()).toMatchObject({ displayName: 'Zoë' });
  expect(statuses).toEqual([200, 200]);
});
