// Each client's own errors, as it throws them in Chromium. The remotes are in ./clients.ts.
import { STORED, TOO_LONG } from './document';
import { edit, expect, save, shows, stateOf, test } from './fixtures';
import { scripted } from './scripted';

const UNAVAILABLE = { json: { message: 'Try again later' } };

const CLIENTS = {
  fetch: { server: 'fastapi_app.py' },
  axios: { server: 'fastapi_app.py' },
  'ky 1': { server: 'fastapi_app.py' },
  'ky 2': { server: 'fastapi_app.py' },
  ofetch: { server: 'fastapi_app.py' },
  tRPC: { server: 'trpc.mjs' },
  Apollo: {
    server: 'graphql.mjs',
    // With this media type, Apollo gives the errors and drops the status.
    unavailable: {
      contentType: 'application/graphql-response+json',
      json: { errors: [{ message: 'Try again later' }] },
    },
  },
  // The mock refuses the whole row and names no column.
  'supabase-js': { server: 'postgrest.mjs', namesFields: false },
  "supabase-js's functions": { server: 'postgrest.mjs' },
};

const pageWith = (name) => `
  import { createViewModel } from 'intent-sync';
  import { REMOTES } from './spec/checks/backends/clients';

  const settings = createViewModel({
    initial: { displayName: '', share: false },
    remote: REMOTES[${JSON.stringify(name)}](localStorage.getItem('token')),
  });
`;

for (const [name, client] of Object.entries(CLIENTS)) {
  const { server, namesFields = true, unavailable = UNAVAILABLE } = client;

  test(`a remote written with ${name}`, async ({ start, openPage }) => {
    const backend = await start({ server: scripted(server) });
    const page = await openPage(backend, pageWith(name));

    await test.step('a load, which puts no token into the state', async () => {
      await shows(page, { values: { displayName: 'Ada', share: true } });
      const token = await page.evaluate(() => localStorage.getItem('token'));
      expect(JSON.stringify(await stateOf(page))).not.toContain(token);
    });

    await test.step("a refusal with its field's message", async () => {
      await edit(page, { displayName: 'x'.repeat(21), share: false });
      expect(await save(page)).toBe(false);
      await shows(page, { unsaved: [] });
      expect(await page.evaluate(() => settings.field('displayName').error)).toBe(TOO_LONG);
      expect(backend.read()).toEqual({ ...STORED, share: !namesFields });
    });

    await test.step("a gateway's 503", async () => {
      await page.route('**/*', (route) => route.fulfill({ status: 503, ...unavailable }));
      await edit(page, { displayName: 'Mary' });
      await shows(page, { unsaved: ['displayName'], status: 'offline' });
      await page.unroute('**/*');
      expect(await save(page)).toBe(true);
      expect(backend.read()).toMatchObject({ displayName: 'Mary' });
    });

    await test.step('an expired session', async () => {
      backend.expireSessions();
      await edit(page, { displayName: 'Grace' });
      expect(await save(page)).toBe(false);
      await shows(page, { unsaved: ['displayName'], error: 'unauthorized' });
    });
  });
}
