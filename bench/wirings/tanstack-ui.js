// TanStack Query's optimistic update via the UI: lay the pending mutations over the query's data.
import { QUERY, SAVES, connectTanStack } from './tanstack.js';

export const connect = (options) =>
  connectTanStack(options, (client, query) => ({
    // Returning the promise keeps a mutation pending until the load that follows it has ended.
    callbacks: { onSettled: () => client.invalidateQueries(QUERY) },
    watch(show) {
      const cache = client.getMutationCache();
      function render() {
        const loaded = query.getCurrentResult().data;
        if (!loaded) return;
        const view = { ...loaded };
        for (const save of cache.findAll({ ...SAVES, status: 'pending' })) {
          Object.assign(view, save.state.variables);
        }
        show(view);
      }
      query.subscribe(render);
      cache.subscribe(render);
      render();
    },
  }));
