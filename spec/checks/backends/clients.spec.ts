import { ApolloClient, HttpLink, InMemoryCache, gql } from '@apollo/client';
import { createClient } from '@supabase/supabase-js';
import { createTRPCUntypedClient, httpLink } from '@trpc/client';
import axios from 'axios';
import { createViewModel } from 'intent-sync';
import { ofetch } from 'ofetch';
import WebSocket from 'ws';
import { STORED, TOO_LONG } from './document';
import { expect, test } from './fixtures';
import { scripted } from './scripted';

/** Each remote is written as a user of that client would, with no adapter for its errors. */
const CLIENTS = {
  fetch: {
    server: 'fastapi_app.py',
    remote: (url, headers) => ({
      load: () => fetch(`${url}/api/settings`, { headers }),
      save: ({ changes }) =>
        fetch(`${url}/api/settings`, {
          method: 'PATCH',
          headers: { ...headers, 'content-type': 'application/json' },
          body: JSON.stringify(changes),
        }),
    }),
  },
  axios: {
    server: 'fastapi_app.py',
    remote: (url, headers) => ({
      load: () => axios.get(`${url}/api/settings`, { headers, proxy: false }),
      save: ({ changes }) => axios.patch(`${url}/api/settings`, changes, { headers, proxy: false }),
    }),
  },
  ky: {
    server: 'fastapi_app.py',
    async remote(url, headers) {
      const { default: ky } = await import('ky');
      return {
        load: () => ky.get(`${url}/api/settings`, { headers }).json(),
        save: ({ changes }) => ky.patch(`${url}/api/settings`, { headers, json: changes }).json(),
      };
    },
  },
  ofetch: {
    server: 'fastapi_app.py',
    remote: (url, headers) => ({
      load: () => ofetch(`${url}/api/settings`, { headers }),
      save: ({ changes }) =>
        ofetch(`${url}/api/settings`, { method: 'PATCH', headers, body: changes }),
    }),
  },
  tRPC: {
    server: 'trpc.mjs',
    remote(url, headers) {
      const client = createTRPCUntypedClient({
        links: [httpLink({ url: `${url}/trpc`, headers })],
      });
      return {
        load: () => client.query('load'),
        save: ({ changes }) => client.mutation('save', changes),
      };
    },
  },
  Apollo: {
    server: 'graphql.mjs',
    remote(url, headers) {
      const link = new HttpLink({ uri: `${url}/graphql`, headers });
      const client = new ApolloClient({ link, cache: new InMemoryCache() });
      const query = gql('{ settings { displayName share } }');
      const mutation = gql('mutation ($changes: Changes!) { update(changes: $changes) { share } }');
      return {
        load: async () => (await client.query({ query, fetchPolicy: 'no-cache' })).data.settings,
        save: ({ changes }) => client.mutate({ mutation, variables: { changes } }),
      };
    },
  },
  'supabase-js': {
    server: 'postgrest.mjs',
    // The mock refuses the whole row and names no column.
    namesFields: false,
    remote(url, headers) {
      const accessToken = async () => headers.authorization.replace('Bearer ', '');
      const client = createClient(url, 'anon', { accessToken, realtime: { transport: WebSocket } });
      const table = () => client.from('settings');
      return {
        load: () => table().select().maybeSingle(),
        save: ({ changes }) => table().update(changes).select().single(),
      };
    },
  },
};

for (const [name, { server, remote, namesFields = true }] of Object.entries(CLIENTS)) {
  test(`a remote written with ${name}`, async ({ start }) => {
    const backend = await start({ server: scripted(server) });
    const token = await (await fetch(`${backend.url}/login`, { method: 'POST' })).text();
    const settings = createViewModel({
      initial: { displayName: '', share: false },
      remote: await remote(backend.url, { authorization: `Bearer ${token}` }),
    });
    await expect
      .poll(() => settings.state.values)
      .toMatchObject({ displayName: 'Ada', share: true });
    expect(JSON.stringify(settings.state)).not.toContain(token);

    settings.userIntent$.next({ displayName: 'x'.repeat(21), share: false });
    expect(await settings.save()).toBe(false);
    await expect.poll(() => settings.state.unsaved).toEqual([]);
    expect(settings.field('displayName').error).toBe(TOO_LONG);
    expect(backend.read()).toEqual({ ...STORED, share: !namesFields });

    backend.expireSessions();
    settings.field('displayName').set('Grace');
    expect(await settings.save()).toBe(false);
    expect(settings.state).toMatchObject({
      unsaved: ['displayName'],
      error: { kind: 'unauthorized' },
    });
    settings.clear();
  });
}
