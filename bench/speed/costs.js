// The work whose growth is measured. Each is given a flat document, and opens a session on it.
import { createViewModel, deep } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { Subject } from 'rxjs';
import { memoryStore } from '../memory-store.js';
import { connect } from '../wirings/intent-sync.js';
import { check, instantServer, launch, listen, until } from './app.js';
import { connectOurs } from './nested.js';

const loaded = () => until(() => true);

const filled = (initial, value) =>
  Object.fromEntries(Object.keys(initial).map((key) => [key, value]));

/** An app with a subscriber on each field. */
function open(initial, { stores = false, nested = false, onSaved } = {}) {
  const server = instantServer(initial);
  const app = launch(nested ? connectOurs : connect, initial, server, { stores, onSaved });
  return { server, app, heard: listen(app, initial, { perField: true }) };
}

const load = (initial) => ({
  async step() {
    const { app, heard } = open(initial);
    await loaded();
    check(heard.values, 'No subscriber was told its value');
    app.stop();
  },
});

/** Each step has `change` write a new value to the next field. */
async function changes(initial, options, change) {
  const keys = Object.keys(initial);
  const opened = open(initial, options);
  await loaded();
  let count = 0;
  return {
    step() {
      count += 1;
      return change(opened, keys[count % keys.length], count);
    },
    finish() {
      opened.app.stop();
      check(
        opened.heard.changes === count,
        `${opened.heard.changes} of ${count} changes were heard`,
      );
    },
  };
}

const edit = (options) => (initial) => {
  let acknowledge;
  const onSaved = () => acknowledge();
  return changes(initial, { ...options, onSaved }, async ({ app, server }, key, value) => {
    await new Promise((resolve) => {
      acknowledge = resolve;
      app.edit(key, value);
    });
    check(server.document[key] === value, 'An edit was acknowledged unsaved');
  });
};

const pushOfField = (initial) =>
  changes(initial, {}, ({ server }, key, value) => server.push({ [key]: value }));

const pushOfDocument = (initial) =>
  changes(initial, {}, ({ server }, key, value) => {
    server.document[key] = value;
    server.push(server.document);
  });

/** Each step edits every field in one intent, and waits for `answer` to that upload. */
const editOfAll = (answer, isSaved) => async (initial) => {
  const model = createViewModel({ initial, remote: { load: async () => initial, save: answer } });
  await loaded();
  let count = 0;
  return {
    async step() {
      count += 1;
      model.userIntent$.next(filled(initial, count));
      check((await model.save()) === isSaved, 'The save ended otherwise');
      await until(() => model.state.unsaved.length === 0, 'every field is settled');
      check(model.state.values.field0 === (isSaved ? count : 0), 'Another value shows');
    },
    finish: model.dispose,
  };
};

const save = editOfAll(async ({ changes }) => changes, true);

const refusal = editOfAll(async ({ changes }) => {
  const body = JSON.stringify({ errors: filled(changes, ['is not allowed']) });
  return new Response(body, { status: 422, headers: { 'content-type': 'application/json' } });
}, false);

async function invalidPush(initial) {
  const validate = (fields) => ({
    issues: Object.keys(fields).flatMap((key) =>
      fields[key] < 0 ? { message: 'No', path: [key] } : [],
    ),
  });
  const changes$ = new Subject();
  const model = createViewModel({
    initial,
    schema: { '~standard': { version: 1, vendor: 'bench', validate } },
    remote: { save: async () => undefined, changes$ },
  });
  const message = filled(initial, -1);
  return {
    step: () => changes$.next(message),
    finish() {
      check(model.state.error?.kind === 'invalid', 'The push was taken');
      model.dispose();
    },
  };
}

/** Each step starts from the record of a document whose fields were in the group `before`. */
const startFromStore = (group, options) => async (initial) => {
  const start = (name, items, remote, more) =>
    createViewModel({
      initial: { [name]: initial },
      shape: deep(),
      remote: { save: async () => undefined, ...remote },
      storage: persist('settings', { store: memoryStore(items), ...more }),
    });
  const items = new Map();
  const first = start('before', items, { load: async () => ({ before: filled(initial, 1) }) });
  await until(() => items.size > 0, 'the document is stored');
  first.dispose();
  return {
    async step() {
      const model = start(group, new Map(items), {}, options);
      check(model.state.values[group].field0 === 1, 'The stored value does not show');
      model.dispose();
      await loaded();
    },
  };
};

const migration = startFromStore('after', {
  version: 1,
  migrate: ({ before }) => ({ after: before }),
});

export const COSTS = {
  Load: load,
  Edit: edit({}),
  'Edit, stored': edit({ stores: true }),
  'Edit, nested': edit({ stores: true, nested: true }),
  'Push one': pushOfField,
  'Push all': pushOfDocument,
  'Push all, invalid': invalidPush,
  'Save all': save,
  'Refuse all': refusal,
  Restore: startFromStore('before'),
  Migrate: migration,
};
