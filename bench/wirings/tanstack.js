// What the two TanStack Query recipes have in common.
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister';
import { MutationObserver, QueryClient, QueryObserver, onlineManager } from '@tanstack/query-core';
import { persistQueryClient } from '@tanstack/query-persist-client-core';

export const QUERY = { queryKey: ['document'] };
export const SAVES = { mutationKey: ['save'] };

/** `recipe(client, query)` gives the mutation's `callbacks` and the app's `watch`. */
export async function connectTanStack({ api, store, retryMs, onSaved }, recipe) {
  const client = new QueryClient();
  const query = new QueryObserver(client, {
    ...QUERY,
    queryFn: () => api.load(),
    retryDelay: retryMs,
    gcTime: Infinity,
    notifyOnChangeProps: ['data'],
  });
  const { callbacks, watch } = recipe(client, query);

  // As defaults, so that a mutation restored from the store finds its function again.
  client.setMutationDefaults(SAVES.mutationKey, {
    ...callbacks,
    mutationFn: (changes) => api.save(changes),
    // Mutations of one scope run one after another.
    scope: { id: 'document' },
    retry: (_, error) => error.status !== 422,
    retryDelay: retryMs,
    // Finished mutations that are kept slow down every later one.
    gcTime: 0,
  });
  client.mount();

  let stopStoring;
  if (store) {
    const persister = createAsyncStoragePersister({ storage: store, throttleTime: 10 });
    const [unsubscribe, restoring] = persistQueryClient({
      queryClient: client,
      persister,
      // By default only paused mutations are stored, and one in flight would die with the app.
      dehydrateOptions: { shouldDehydrateMutation: (save) => save.state.status === 'pending' },
    });
    stopStoring = unsubscribe;
    await restoring;
    for (const save of client.getMutationCache().getAll()) save.continue().catch(() => undefined);
  }
  api.onPush((document) => client.setQueryData(QUERY.queryKey, document));

  const saver = new MutationObserver(client, SAVES);
  return {
    edit: (key, value) => saver.mutate({ [key]: value }).then(onSaved, () => undefined),
    watch,
    refresh: () => query.refetch(),
    setOnline: (isOnline) => onlineManager.setOnline(isOnline),
    stop() {
      stopStoring?.();
      client.unmount();
    },
  };
}
