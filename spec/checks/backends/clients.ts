// Runs in a page. Each remote is written as a user of that client would, with no adapter for its errors.
import { ApolloClient, HttpLink, InMemoryCache, gql } from '@apollo/client';
import { createClient } from '@supabase/supabase-js';
import { createTRPCUntypedClient, httpLink } from '@trpc/client';
import axios from 'axios';
import ky2 from 'ky';
import ky1 from 'ky-1';
import { ofetch } from 'ofetch';

const PATH = '/api/settings';

const bearer = (token) => ({ authorization: `Bearer ${token}` });

const supabase = (token) =>
  createClient(location.origin, 'anon', { accessToken: async () => token });

const withKy = (ky) => (token) => ({
  load: () => ky.get(PATH, { headers: bearer(token) }).json(),
  save: ({ changes }) => ky.patch(PATH, { headers: bearer(token), json: changes }).json(),
});

export const REMOTES = {
  fetch: (token) => ({
    load: () => fetch(PATH, { headers: bearer(token) }),
    save: ({ changes }) =>
      fetch(PATH, {
        method: 'PATCH',
        headers: { ...bearer(token), 'content-type': 'application/json' },
        body: JSON.stringify(changes),
      }),
  }),

  axios: (token) => ({
    load: () => axios.get(PATH, { headers: bearer(token) }),
    save: ({ changes }) => axios.patch(PATH, changes, { headers: bearer(token) }),
  }),

  'ky 1': withKy(ky1),
  'ky 2': withKy(ky2),

  ofetch: (token) => ({
    load: () => ofetch(PATH, { headers: bearer(token) }),
    save: ({ changes }) => ofetch(PATH, { method: 'PATCH', headers: bearer(token), body: changes }),
  }),

  tRPC(token) {
    const links = [httpLink({ url: '/trpc', headers: bearer(token) })];
    const client = createTRPCUntypedClient({ links });
    return {
      load: () => client.query('load'),
      save: ({ changes }) => client.mutation('save', changes),
    };
  },

  Apollo(token) {
    const link = new HttpLink({ uri: '/graphql', headers: bearer(token) });
    const client = new ApolloClient({ link, cache: new InMemoryCache() });
    const query = gql('{ settings { displayName share } }');
    const mutation = gql('mutation ($changes: Changes!) { update(changes: $changes) { share } }');
    return {
      load: async () => (await client.query({ query, fetchPolicy: 'no-cache' })).data.settings,
      save: ({ changes }) => client.mutate({ mutation, variables: { changes } }),
    };
  },

  'supabase-js'(token) {
    const client = supabase(token);
    return {
      load: () => client.from('settings').select().maybeSingle(),
      save: ({ changes }) => client.from('settings').update(changes).select().single(),
    };
  },

  "supabase-js's functions"(token) {
    const { functions } = supabase(token);
    async function invoke(options) {
      const { data, error } = await functions.invoke('settings', options);
      if (error) throw error;
      return data;
    }
    return {
      load: () => invoke({ method: 'GET' }),
      save: ({ changes }) => invoke({ body: changes }),
    };
  },
};
