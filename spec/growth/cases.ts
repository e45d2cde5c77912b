// Work that passes over every field. Each case takes their number, and gives the view-model.
import { createViewModel, deep } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { memoryStore } from 'intent-sync/testing';
import { BehaviorSubject, of } from 'rxjs';
import { z } from 'zod';

const FLAT = { shape: undefined };

const list = (count, itemAt) => Array.from({ length: count }, (_, index) => itemAt(index));
const fields = (count, value) => Object.fromEntries(list(count, (i) => [i.toString(36), value]));
const settled = () => new Promise((resolve) => setTimeout(resolve));

async function open(initial, document, { save = undefined, stored = {}, ...options } = {}) {
  const model = createViewModel({
    initial,
    shape: deep(),
    remote: { load: async () => document, save: save ?? (async ({ changes }) => changes) },
    storage: persist('growth', { store: memoryStore(), ...stored }),
    ...options,
  });
  model.state$.subscribe(({ values }) => values);
  await settled();
  return model;
}

async function edit(opening, patch) {
  const model = await opening;
  model.userIntent$.next(patch);
  await model.save();
  return model;
}

/** Opens the record that `from` has left with a loaded document and an unsaved edit. */
async function reopen(from, { initial, stored = {}, ...options }) {
  const store = memoryStore();
  const online$ = new BehaviorSubject(true);
  const first = await open(from.initial, from.loaded, {
    ...from.options,
    online$,
    stored: { store },
  });
  online$.next(false);
  first.userIntent$.next(from.edit);
  first.dispose();
  await settled();
  return open(initial, undefined, { ...options, online$: of(false), stored: { ...stored, store } });
}

const group = (count) => ({
  initial: { old: fields(count, 0) },
  loaded: { old: fields(count, 1) },
  edit: { old: fields(count, 2) },
});

const refuse = (body) => async () => Response.json(body, { status: 422 });

const notNegative = z.record(z.string(), z.number().min(0));

export const GROWING = {
  'a load of a dictionary': (n) => open({ all: {} }, { all: fields(n, { on: true }) }),

  'an edit of each entry': (n) =>
    edit(open({ all: {} }, { all: fields(n, 1) }), { all: fields(n, 2) }),

  'an edit of each leaf': (n) => edit(open(group(n).initial, group(n).loaded), group(n).edit),

  'a save that is not kept': (n) =>
    edit(
      open(group(n).initial, group(n).loaded, { save: async () => group(n).loaded }),
      group(n).edit,
    ),

  'a refusal that names each leaf': (n) => {
    const save = refuse({ errors: { old: fields(n, ['is not allowed']) } });
    return edit(open(group(n).initial, group(n).loaded, { save }), group(n).edit);
  },

  async 'a list that is edited before its load'(n) {
    const rows = (first) => ({ rows: list(n, (index) => ({ id: first + index })) });
    const model = await open({ rows: [] }, rows(0), { autoStart: false });
    model.start();
    model.userIntent$.next(rows(n / 2));
    await model.save();
    return model;
  },

  'a load that fails the schema': (n) =>
    open(fields(n, 0), fields(n, -1), { ...FLAT, schema: notNegative }),

  'an edit that fails validation': (n) =>
    edit(open(group(n).initial, group(n).loaded, { validate: z.object({ old: notNegative }) }), {
      old: fields(n, -1),
    }),

  'a reordered list whose items a schema strips': (n) => {
    const schema = z.object({ rows: z.array(z.object({ id: z.number() })) });
    const opening = open({ rows: [] }, { rows: list(n, (id) => ({ id, hidden: 1 })) }, { schema });
    return edit(opening, { rows: list(n, (id) => ({ id })).reverse() });
  },

  async 'edits that each rename the one entry of a dictionary'(n) {
    const remote = { save: async () => undefined };
    const model = await open({ all: {} }, undefined, { remote });
    for (let index = 0; index < 2 * n; index++) await edit(model, { all: { [index]: 1 } });
    return model;
  },

  async 'as many edits of one field, while nobody reads the values'(n) {
    const model = createViewModel({ initial: fields(n, 0), shape: deep() });
    model.state$.subscribe(({ status }) => status);
    for (let value = 1; value <= n; value++) model.field('a').set(value);
    return model;
  },

  'a restore': (n) => reopen(group(n), { initial: group(n).initial }),

  'a migration that renames a group': (n) =>
    reopen(group(n), {
      initial: { renamed: fields(n, 0) },
      stored: { version: 1, migrate: ({ old }) => ({ renamed: old }) },
    }),

  'a migration from flat to nested': (n) =>
    reopen({ ...group(n), options: FLAT }, { initial: group(n).initial }),

  'a migration from many groups to flat': (n) => {
    const [initial, loaded, edit] = [0, 1, 2].map((value) => fields(n, { value }));
    return reopen({ initial, loaded, edit }, { initial, ...FLAT });
  },
};

export const LARGE = {
  numbers: (n) => open({ all: {} }, { all: fields(n, 1) }),
  objects: (n) => open({ all: {} }, { all: fields(n, {}) }),
  fields: (n) => open({ all: {} }, { all: {}, ...fields(n, 1) }, FLAT),
  leaves: (n) => open({ all: { known: 0 } }, { all: fields(n, 1) }),
};
