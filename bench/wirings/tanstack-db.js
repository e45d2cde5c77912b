// TanStack DB: a query collection with a row for each field, edited by offline transactions. The
// outbox stores the edits, and TanStack Query's persister the server's rows.
import { createCollection } from '@tanstack/db';
import { NonRetriableError, startOfflineExecutor } from '@tanstack/offline-transactions';
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister';
import { QueryClient } from '@tanstack/query-core';
import { queryCollectionOptions } from '@tanstack/query-db-collection';
import { persistQueryClient } from '@tanstack/query-persist-client-core';
import { memoryStore } from '../memory-store.js';

const QUERY = { queryKey: ['document'] };

const toRows = (document) => Object.entries(document).map(([key, value]) => ({ key, value }));
const toDocument = (rows) => Object.fromEntries(Array.from(rows, (row) => [row.key, row.value]));

const outboxIn = (store) => ({
  get: async (key) => store.getItem(key),
  set: async (key, text) => store.setItem(key, text),
  delete: async (key) => store.removeItem(key),
  keys: async () => store.keys(),
});

/** There is one tab, and Node has no Web Locks. */
const SOLE_LEADER = {
  requestLeadership: async () => true,
  releaseLeadership: () => undefined,
  isLeader: () => true,
  onLeadershipChange: () => () => undefined,
};

export async function connect({ name, api, store, retryMs, onSaved }) {
  const queryClient = new QueryClient({ defaultOptions: { queries: { retryDelay: retryMs } } });
  let stopStoring;
  if (store) {
    const persister = createAsyncStoragePersister({ storage: store, throttleTime: 10 });
    const [unsubscribe, restoring] = persistQueryClient({ queryClient, persister });
    stopStoring = unsubscribe;
    await restoring;
  }

  const fields = createCollection(
    queryCollectionOptions({
      ...QUERY,
      id: name,
      queryClient,
      queryFn: async () => toRows(await api.load()),
      getKey: (row) => row.key,
      startSync: true,
    }),
  );
  const confirm = (document) => fields.utils.writeUpsert(toRows(document));
  api.onPush(confirm);

  // Writing the reply into the collection is quicker than the load that would otherwise follow.
  async function save({ transaction }) {
    const changes = toDocument(transaction.mutations.map(({ modified }) => modified));
    const reply = await api.save(changes).catch((error) => {
      throw error.status === 422 ? new NonRetriableError(error.message) : error;
    });
    // A load that is under way may be older than this save.
    await queryClient.cancelQueries(QUERY);
    confirm(reply ?? changes);
  }

  const offline = startOfflineExecutor({
    collections: { fields },
    mutationFns: { save },
    storage: outboxIn(store ?? memoryStore()),
    leaderElection: SOLE_LEADER,
  });
  await offline.waitForInit();
  // No option sets the wait, and the scenarios give every wiring the same one.
  offline.executor.retryPolicy.calculateDelay = () => retryMs;

  const watchers = new Map();
  fields.subscribeChanges((changes) => {
    for (const { key, value: row } of changes) watchers.get(key)?.(row.value);
  });

  return {
    edit(key, value) {
      const edit = offline.createOfflineTransaction({ mutationFnName: 'save', autoCommit: false });
      edit.mutate(() => fields.update(key, (draft) => void (draft.value = value)));
      edit.commit().then(onSaved, () => undefined);
    },
    watch(show) {
      const render = () => fields.size > 0 && show(toDocument(fields.values()));
      fields.subscribeChanges(render);
      render();
    },
    watchField(key, show) {
      watchers.set(key, show);
      if (fields.has(key)) show(fields.get(key).value);
    },
    refresh: () => fields.utils.refetch(),
    stop() {
      stopStoring?.();
      offline.dispose();
    },
  };
}
