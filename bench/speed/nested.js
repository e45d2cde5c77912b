// The same workloads on a nested document. They name flat fields, which these wirings put in groups.
import { observable } from '@legendapp/state';
import { ObservablePersistLocalStorageBase } from '@legendapp/state/persist-plugins/local-storage';
import { synced } from '@legendapp/state/sync';
import { createViewModel, deep } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { Observable, of } from 'rxjs';

const LEAVES_IN_A_GROUP = 25;

const groupOf = (key) => `group${Math.floor(key.slice('field'.length) / LEAVES_IN_A_GROUP)}`;

function nest(fields) {
  const document = {};
  for (const key in fields) (document[groupOf(key)] ??= {})[key] = fields[key];
  return document;
}

function flatten(document) {
  const fields = {};
  for (const group in document)
    for (const key in document[group]) fields[key] = document[group][key];
  return fields;
}

/** Looks each field's handle up once, as a bound control does. */
function byKey(initial, handleAt) {
  const handles = new Map();
  for (const key in initial) handles.set(key, handleAt(groupOf(key), key));
  return (key) => handles.get(key);
}

/** As the README has it: the server replaces each group, and its pushes are connected. */
export function connectOurs({ name, initial, api, store, onSaved }) {
  const model = createViewModel({
    initial: nest(initial),
    shape: deep(),
    remote: {
      load: async () => nest(await api.load()),
      save: ({ changes }) => api.save(flatten(changes)),
      changes$: new Observable((pushes) => api.onPush((fields) => pushes.next(nest(fields)))),
      connected$: of(true),
    },
    storage: store && persist(name, { store }),
  });
  if (onSaved) model.events$.subscribe(({ tag }) => tag === 'saved' && onSaved());
  const field = byKey(initial, (...path) => model.field(path));
  return {
    edit: (key, value) => field(key).set(value),
    watchField: (key, show) => field(key).value$.subscribe(show),
    stop: model.dispose,
  };
}

export function connectLegend({ name, initial, api, store }) {
  const document$ = observable(
    synced({
      initial: nest(initial),
      get: async () => nest(await api.load()),
      set: ({ value }) => api.save(flatten(value)),
      persist: store && {
        name,
        plugin: new ObservablePersistLocalStorageBase(store),
        retrySync: true,
      },
    }),
  );
  document$.get();
  const field = byKey(initial, (group, key) => document$[group][key]);
  return {
    edit: (key, value) => field(key).set(value),
    watchField(key, show) {
      field(key).onChange(({ value }) => show(value));
      show(field(key).peek());
    },
  };
}
