import { httpRemote } from 'intent-sync/http';
import { settled, viewModel } from './support';

export const json = (body, status = 200, headers = {}) =>
  new Response(typeof body === 'string' ? body : JSON.stringify(body), {
    status,
    headers: { 'content-type': 'application/json', ...headers },
  });

/** A server with no socket. `onSave` is given the parsed body and the request, and answers it. */
export function modelServer(document, onSave) {
  const server = {
    document,
    loads: 0,
    saves: [],
    store: (changes) => (server.document = { ...server.document, ...changes }),
    async fetch(_, init) {
      if (init.method === 'GET') {
        server.loads++;
        return json(server.document);
      }
      server.saves.push(JSON.parse(init.body));
      return onSave(server.saves.at(-1), server, init);
    },
  };
  return server;
}

/** The ways in which an app may hand `httpRemote` to a view-model. */
export const WIRINGS = {
  'as it is': (http) => http,
  wrapped: (http) => ({
    sends: http.sends,
    changes$: http.changes$,
    load: ({ signal }) => http.load({ signal }),
    save: async (upload) => await http.save(upload),
  }),
  'with a copied upload': (http) => ({ ...http, save: (upload) => http.save({ ...upload }) }),
};

export async function connect(server, options, remoteOptions = {}, wire = (http) => http) {
  const http = httpRemote('http://localhost/settings', { fetch: server.fetch, ...remoteOptions });
  const vm = viewModel({ remote: wire(http), ...options });
  await settled(vm);
  return vm;
}

/** Makes the edit, and resolves to whether it was saved. */
export function save(vm, patch) {
  vm.userIntent$.next(patch);
  return vm.save();
}
