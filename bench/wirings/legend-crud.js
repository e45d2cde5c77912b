// Legend-State's CRUD plugin, set to upload only the changed fields.
import { syncedCrud } from '@legendapp/state/sync-plugins/crud';
import { connectLegend, isRefusal } from './legend.js';

// The plugin tells an update from a create by a creation time, and guesses wrongly without one.
const toRecord = (document) => document && { ...document, id: 'document', created: 1 };

export function connect(options) {
  const { api } = options;
  return connectLegend(syncedCrud, options, {
    fieldCreatedAt: 'created',
    updatePartial: true,
    get: async () => toRecord(await api.load()),
    async update(changes, params) {
      try {
        return toRecord(await api.save(changes));
      } catch (error) {
        params.cancelRetry = isRefusal(error);
        throw error;
      }
    },
    subscribe: (params) => api.onPush((pushed) => params.update({ value: [toRecord(pushed)] })),
  });
}
