// TanStack Query's optimistic update via the cache: write the edit there, and undo it on an error.
import { QUERY, SAVES, connectTanStack } from './tanstack.js';

export const connect = (options) =>
  connectTanStack(options, (client, query) => ({
    callbacks: {
      async onMutate(changes) {
        await client.cancelQueries(QUERY);
        const snapshot = client.getQueryData(QUERY.queryKey);
        client.setQueryData(QUERY.queryKey, { ...snapshot, ...changes });
        return snapshot;
      },
      onError(_error, _changes, snapshot) {
        client.setQueryData(QUERY.queryKey, snapshot);
      },
      onSettled() {
        // A load before the last save has ended would undo the edits that still wait.
        const isLast = client.isMutating(SAVES) === 1;
        if (isLast) client.invalidateQueries(QUERY);
      },
    },
    watch(show) {
      const render = (result) => result.data && show(result.data);
      query.subscribe(render);
      render(query.getCurrentResult());
    },
  }));
