import expressPouchdb from 'express-pouchdb';
import memory from 'pouchdb-adapter-memory';
import Core from 'pouchdb-core';
import { TOO_LONG, createApp, guard, listen, read, write } from './shared.mjs';

const PouchDB = Core.plugin(memory).defaults({ adapter: 'memory' });
const couch = expressPouchdb({
  mode: 'minimumForPouchDB',
  overrideMode: { include: ['validation'] },
});
await couch.setPouchDB(PouchDB);
const db = new PouchDB('settings');

// The database lives in memory, so the file carries the document from one run to the next.
await db.put({ ...read(), _id: 'ada', _rev: undefined });
await db.put({
  _id: '_design/rules',
  validate_doc_update: `function (doc) {
    if (doc.displayName.length > 20) throw { forbidden: '${TOO_LONG}' };
  }`,
});
db.changes({ live: true, since: 'now', include_docs: true }).on('change', ({ doc }) => write(doc));

const unauthorized = { error: 'unauthorized', reason: 'You are not authorized to access this db.' };
listen(createApp().use('/db', guard(unauthorized), couch));
