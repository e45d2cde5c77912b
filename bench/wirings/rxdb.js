// RxDB's replication, with conflicts merged field by field; its default would drop the user's edit.
// The memory storage outlives a closed database, so it serves as the disk and `store` is not used.
import { createRxDatabase, defaultConflictHandler } from 'rxdb/plugins/core';
import { replicateRxCollection } from 'rxdb/plugins/replication';
import { getRxStorageMemory } from 'rxdb/plugins/storage-memory';
import { Subject } from 'rxjs';

const ID = 'document';
const toRow = (document) => ({ ...document, id: ID, _deleted: false });
const toBatch = (document, revision) => ({
  documents: document ? [toRow(document)] : [],
  checkpoint: { revision },
});

function collectionFor(initial) {
  const keys = Object.keys(initial);
  const properties = { id: { type: 'string', maxLength: ID.length } };
  for (const key of keys) properties[key] = { type: typeof initial[key] };

  async function resolve({ assumedMasterState, realMasterState, newDocumentState }) {
    const changedIn = (row) => keys.filter((key) => row[key] !== assumedMasterState?.[key]);
    // A conflict with a server that has not moved is a refusal: merging would send it again.
    const kept = changedIn(realMasterState).length > 0 ? changedIn(newDocumentState) : [];
    const edits = Object.fromEntries(kept.map((key) => [key, newDocumentState[key]]));
    return { ...realMasterState, ...edits };
  }

  return {
    schema: { type: 'object', version: 0, primaryKey: 'id', properties },
    conflictHandler: { ...defaultConflictHandler, resolve },
  };
}

export async function connect({ name, initial, api, retryMs, onSaved }) {
  const storage = getRxStorageMemory();
  const database = await createRxDatabase({ name, storage, multiInstance: false });
  const { documents } = await database.addCollections({ documents: collectionFor(initial) });

  async function pull(checkpoint) {
    const { document, revision } = await api.loadSince(checkpoint?.revision);
    return toBatch(document, revision);
  }

  async function push([write]) {
    try {
      const conflict = await api.saveIf(write.assumedMasterState, write.newDocumentState);
      return conflict ? [toRow(conflict)] : [];
    } catch (error) {
      // RxDB retries whatever is thrown; only a conflict takes a write back.
      if (error.status !== 422) throw error;
      return [toRow(error.document)];
    }
  }

  const stream$ = new Subject();
  api.onPush((document, revision) => stream$.next(toBatch(document, revision)));
  const replication = replicateRxCollection({
    replicationIdentifier: name,
    collection: documents,
    pull: { handler: pull, stream$ },
    push: { handler: push },
    retryTime: retryMs,
  });
  if (onSaved) replication.sent$.subscribe(onSaved);

  const row$ = documents.findOne(ID).$;
  let latest;
  row$.subscribe((row) => (latest = row));
  return {
    edit: (key, value) => latest.incrementalPatch({ [key]: value }),
    watch: (show) => row$.subscribe((row) => row && show(row.toJSON())),
    refresh: () => replication.reSync(),
    stop: () => database.close(),
  };
}
