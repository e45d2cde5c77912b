// Legend-State's general plugin, which uploads the whole document.
import { synced } from '@legendapp/state/sync';
import { connectLegend, isRefusal } from './legend.js';

export function connect(options) {
  const { api } = options;
  return connectLegend(synced, options, {
    get: () => api.load(),
    async set(params) {
      try {
        return await api.save(params.value);
      } catch (error) {
        params.cancelRetry = isRefusal(error);
        // While retries are on, throwing is not enough to have `onError` called.
        params.onError(error);
        throw error;
      }
    },
    subscribe: (params) => api.onPush((value) => params.update({ value })),
  });
}
