import { deep } from 'intent-sync';
import { BehaviorSubject } from 'rxjs';
import { z } from 'zod';
import {
  EACH_KIND,
  changeNeighbours,
  defaults,
  eachNestedTest,
  editEachKind,
  served,
  wait,
  withBoth,
  withEdits,
} from '../deep/support';
import { KEY, recordText } from './support/world';

let store, server, open, openLoaded;
eachNestedTest('fields', (world) => ({ store, server, open, openLoaded } = world));

const FLAT = { shape: undefined };
const OFFLINE = { online$: new BehaviorSubject(false) };

/** Leaves a record with the loaded document and the unsaved `edit`. */
async function leave(options, edit) {
  const online$ = new BehaviorSubject(true);
  const vm = await openLoaded({ online$, ...options });
  online$.next(false);
  edit(vm);
  vm.kill();
}
const editWhole = (vm) => vm.edit(withEdits());

describe('a flat record opens with deep()', () => {
  it('and only the parts that the user changed are unsaved', async () => {
    await leave(FLAT, editWhole);
    changeNeighbours(server);
    const vm = open();
    expect([vm.state.values, [...vm.state.unsaved].sort()]).toEqual([
      withEdits(),
      [...EACH_KIND].sort(),
    ]);
    await wait(100);
    expect([server.document, vm.state.error]).toEqual([withBoth(), null]);
  });

  it('as version 0.1 wrote it', async () => {
    const edits = { profile: { at: 5, value: { name: 'Grace', bio: 'Counts' }, tab: 'gone' } };
    store.texts.set(KEY, recordText({ confirmed: served(), edits }));
    changeNeighbours(server);
    await openLoaded();
    expect(server.saved).toEqual([{ profile: { name: 'Grace', bio: 'Computes' } }]);
  });

  it('and each leaf is held as its own group was', async () => {
    await leave({ ...FLAT, upload: 'manual' }, (vm) => {
      vm.edit({ theme: 'sepia' });
      void vm.save();
      vm.edit({ profile: withEdits().profile });
    });
    const vm = await openLoaded({ upload: 'manual' });
    expect([vm.state.unsaved, server.sent]).toEqual([['profile.name'], [{ theme: 'sepia' }]]);
  });

  it('and a leaf that a load carried can still be dropped', async () => {
    (await openLoaded(FLAT)).kill();
    delete server.document.profile.bio;
    expect((await openLoaded()).state.values.profile).toEqual({ name: 'Ada', bio: '' });
  });

  it('and the defaults around an edit that was made unloaded are not uploaded', async () => {
    open({ ...FLAT, ...OFFLINE }).edit({ profile: { name: 'Grace', bio: '' } });
    await openLoaded();
    expect(server.document.profile).toEqual({ name: 'Grace', bio: 'Counts' });
  });

  it('and a draft stays a draft', async () => {
    await leave({ ...FLAT, upload: 'manual' }, editWhole);
    const vm = await openLoaded({ upload: 'manual' });
    expect([vm.state.values, server.sent]).toEqual([withEdits(), []]);
  });

  it('and a list that was edited unseen is laid over the load', async () => {
    open({ ...FLAT, ...OFFLINE }).edit({ days: ['wed'] });
    await openLoaded();
    expect(server.document.days).toEqual(['mon', 'tue', 'wed']);
  });

  it('unless an edit does not fit: then it is left alone, and the error says why', async () => {
    await leave(FLAT, (vm) => vm.edit({ notify: { email: true } }));
    const text = store.texts.get(KEY);
    const vm = await openLoaded();
    expect(vm.state.error).toMatchObject({
      kind: 'storage',
      message: expect.stringContaining('notify.email must be an object'),
    });
    expect(store.texts.get(KEY)).toBe(text);
  });
});

describe('a nested record opens without deep()', () => {
  it('and its edits still spare their neighbours', async () => {
    await leave({}, editEachKind);
    changeNeighbours(server);
    const vm = open(FLAT);
    expect([vm.state.values, vm.state.unsaved]).toEqual([
      withEdits(),
      ['profile', 'keys', 'muted'],
    ]);
    await wait(100);
    expect([server.document, store.record().format]).toEqual([withBoth(), 1]);
  });

  it('and a group that is stored in part gets its defaults, which are not uploaded', async () => {
    open(OFFLINE).field('notify.email.digest').set(true);
    const vm = open(FLAT);
    const email = { mentions: true, digest: true };
    expect(vm.state.values.notify).toEqual({ ...defaults().notify, email });
    await wait(100);
    expect(server.document.notify).toEqual({
      ...served().notify,
      email: { ...email, mentions: false },
    });
  });

  it('and a set that was never loaded keeps its default members', () => {
    const options = { ...OFFLINE, initial: { muted: ['bot'] } };
    open(options).field('muted').set(['bot', 'joe']);
    expect(open({ ...options, ...FLAT }).state.values).toEqual({ muted: ['bot', 'joe'] });
  });

  it('and a dictionary that was never loaded keeps its entries', async () => {
    open(OFFLINE).field('keys.open').set('o');
    await openLoaded(FLAT);
    expect(server.document.keys).toEqual({ ...served().keys, open: 'o' });
  });

  it('and a leaf that was dropped leaves no key behind', async () => {
    const first = await openLoaded();
    delete server.document.profile.bio;
    first.refresh();
    await wait(100);
    first.kill();
    open({ ...FLAT, ...OFFLINE });
    expect(Object.keys(store.record().notes).sort()).toEqual(Object.keys(served()).sort());
  });

  it('and a set inside a group keeps its default members', () => {
    const options = { ...OFFLINE, initial: { on: { days: ['mon'] } } };
    open({ ...options, shape: deep({ sets: ['on.days'] }) }).edit({ on: { days: ['mon', 'tue'] } });
    expect(open({ ...options, ...FLAT }).state.values).toEqual({ on: { days: ['mon', 'tue'] } });
  });

  it('and an entry that was saved before its dictionary was heard of stays', async () => {
    const members = { remote: { save: () => undefined } };
    const first = open(members);
    first.field('keys.open').set('o');
    first.serverSync$.next({ keys: { open: 'o', save: 's' } });
    first.field('keys.open').set('p');
    first.kill();
    expect(open({ ...members, ...FLAT }).state.values.keys).toEqual({ open: 'p', save: 's' });
  });

  it('and a value in whole gains no default', async () => {
    server.document.profile = { name: 'Ada' };
    (await openLoaded({ shape: deep({ whole: ['profile'] }) })).kill();
    expect(open(FLAT).state.values.profile).toEqual({ name: 'Ada' });
  });

  it('and with it again, any number of times', async () => {
    await leave({}, editEachKind);
    for (const options of [FLAT, {}, FLAT]) open({ ...options, ...OFFLINE }).kill();
    changeNeighbours(server);
    await openLoaded();
    expect(server.document).toEqual(withBoth());
  });
});

describe('a record keeps its edits when the options of deep() change', () => {
  const whole = { shape: deep({ whole: ['profile', 'keys'] }) };

  it('from whole values to parts', async () => {
    await leave(whole, editWhole);
    changeNeighbours(server);
    await openLoaded();
    expect(server.document).toEqual(withBoth());
  });

  it('from a group to a whole value, with nothing unsaved', async () => {
    (await openLoaded()).kill();
    const { values } = open({ shape: deep({ sets: ['muted'], whole: ['notify.email'] }) }).state;
    expect(values).toEqual(served());
  });

  it('from a list to a set', async () => {
    await leave({ shape: deep() }, (vm) => vm.field('muted').set(['eve', 'joe']));
    changeNeighbours(server);
    await openLoaded();
    expect(server.document.muted).toEqual(withBoth().muted);
  });

  it.each([
    ['a dictionary', 'keys'],
    ['a group', 'profile'],
  ])('from %s that was whole, and nothing else, to its parts', async (_, path) => {
    await leave({ shape: deep({ sets: ['muted'], whole: [path] }) }, editWhole);
    changeNeighbours(server);
    await openLoaded();
    expect(server.document).toEqual(withBoth());
  });

  it('from a set to a list', async () => {
    await leave({}, (vm) => vm.field('muted').set(['eve', 'joe']));
    changeNeighbours(server);
    await openLoaded({ shape: deep() });
    expect(server.document.muted).toEqual(withBoth().muted);
  });

  it('from a group to a whole value', async () => {
    await leave({}, (vm) => vm.field('profile.name').set('Grace'));
    changeNeighbours(server);
    await openLoaded({ shape: deep({ sets: ['muted'], whole: ['profile'] }) });
    expect(server.document.profile).toEqual(withBoth().profile);
  });

  it('from parts to whole values', async () => {
    await leave({}, editEachKind);
    changeNeighbours(server);
    expect(open(whole).state.values).toEqual(withEdits());
    await wait(100);
    expect(server.document).toEqual(withBoth());
  });
});

describe('a key that the server dropped', () => {
  it.each([
    ['with', FLAT, {}],
    ['without', {}, FLAT],
  ])('returns to its default in a record that is opened %s deep()', async (_, before, after) => {
    (await openLoaded(before)).kill();
    server.sends = 'document';
    delete server.document.theme;
    const vm = await openLoaded(after);
    vm.edit({ days: [] });
    await wait(100);
    expect([vm.state.values.theme, server.document.theme]).toEqual(['light', undefined]);
  });
});

it.each([
  ['deep()', FLAT, {}],
  ['no deep()', {}, FLAT],
  ['a new version', {}, { version: 1 }],
])('a key that is known to be dropped stays gone with %s', async (_, before, after) => {
  server.sends = 'document';
  const first = await openLoaded(before);
  delete server.document.theme;
  first.refresh();
  await wait(100);
  first.kill();
  open(after).field('days').set([]);
  await wait(100);
  expect(Object.keys(server.document).sort()).toEqual([
    'days',
    'keys',
    'muted',
    'notify',
    'profile',
  ]);
});

describe('a flat tab that is still open', () => {
  it('leaves the converted record alone, says so, and saves on', async () => {
    const flat = await openLoaded(FLAT);
    await openLoaded();
    const text = store.texts.get(KEY);
    flat.edit({ theme: 'sepia' });
    await wait(100);
    expect([store.texts.get(KEY), flat.state.error?.kind]).toEqual([text, 'storage']);
    expect(server.document.theme).toBe('sepia');
  });
});

describe('migrate, with deep(),', () => {
  const rename = ({ profile, ...rest }) => ({
    ...rest,
    profile: profile && { nick: profile.name, bio: profile.bio },
  });
  const renamed = { initial: { ...defaults(), profile: { nick: '', bio: '' } }, version: 1 };

  it.each([
    ['nested', {}],
    ['flat', FLAT],
  ])('gets nested fields from a %s record, and only the edited leaves go', async (_, before) => {
    await leave(before, editWhole);
    const migrate = jest.fn(rename);
    server.document.profile = { nick: 'Ada', bio: 'Computes' };
    await openLoaded({ ...renamed, migrate });
    const { profile, keys, muted } = withEdits();
    expect(migrate.mock.calls).toEqual([
      [served(), 0],
      [{ profile, keys, muted }, 0],
    ]);
    expect(server.document).toEqual({
      ...withEdits(),
      profile: { nick: 'Grace', bio: 'Computes' },
    });
  });

  it('leaves each leaf of a group a draft or due, as it was', async () => {
    await leave({ upload: 'manual' }, (vm) => {
      vm.field('notify.email.digest').set(true);
      void vm.save();
      vm.field('notify.push.digest').set(false);
    });
    const vm = await openLoaded({ upload: 'manual', version: 1, migrate: (fields) => fields });
    expect([vm.state.unsaved, server.document.notify.email.digest]).toEqual([
      ['notify.push.digest'],
      true,
    ]);
  });

  it('is not called for a change of shape alone', async () => {
    await leave({ ...FLAT, version: 1 }, editWhole);
    const migrate = jest.fn();
    await openLoaded({ version: 1, migrate });
    expect([migrate.mock.calls, server.document]).toEqual([[], withEdits()]);
  });

  it('does not take a saved edit for an unsaved one', async () => {
    const first = await openLoaded();
    editEachKind(first);
    await wait(100);
    first.kill();
    const { state } = open({ version: 1 });
    expect([state.values, state.unsaved]).toEqual([withEdits(), []]);
  });

  it('replaces a list that had been seen, beside a group that is edited in parts', async () => {
    await leave({}, (vm) => vm.edit({ profile: { name: 'Grace' }, days: ['tue', 'mon'] }));
    server.document.week = ['mon', 'tue', 'sat'];
    await openLoaded({
      version: 1,
      migrate: ({ days, ...rest }) => ({ ...rest, week: days }),
      initial: { ...defaults(), week: [] },
    });
    expect(server.document.week).toEqual(['tue', 'mon']);
  });

  it('sends a leaf that was edited back to its confirmed value', async () => {
    const first = await openLoaded();
    for (const theme of ['sepia', 'dark']) first.edit({ theme });
    first.kill();
    server.document.theme = 'sepia';
    await openLoaded({ version: 1 });
    expect(server.document.theme).toBe('dark');
  });

  it('has the last word on a confirmed value', async () => {
    (await openLoaded()).kill();
    const migrate = (fields) => ({
      ...fields,
      theme: fields.theme.toUpperCase(),
      keys: { all: 'a' },
    });
    expect(open({ version: 1, migrate }).state.values).toMatchObject({
      theme: 'DARK',
      keys: { all: 'a' },
    });
  });

  it('sends the removal of an entry and of a member', async () => {
    await leave({}, (vm) => vm.edit({ keys: {}, muted: [] }));
    await openLoaded({ version: 1 });
    expect(server.saved).toEqual([{ keys: {}, muted: [] }]);
  });

  it('still lays a renamed list that was edited unseen over the load', async () => {
    open(OFFLINE).field('days').set(['wed']);
    server.document = { week: ['mon'] };
    await openLoaded({
      initial: { week: [] },
      shape: deep(),
      version: 1,
      migrate: ({ days }) => ({ week: days }),
    });
    expect(server.document).toEqual({ week: ['mon', 'wed'] });
  });
});

describe('a new version', () => {
  it('keeps the default members of an unloaded set whose group is known', () => {
    const options = {
      ...OFFLINE,
      initial: { on: { label: '', days: ['mon'] } },
      shape: deep({ sets: ['on.days'] }),
    };
    const first = open(options);
    first.serverSync$.next({ on: { label: 'Work' } });
    first.field('on.days').set(['mon', 'tue']);
    first.kill();
    const { values } = open({ ...options, version: 1 }).state;
    expect(values).toEqual({ on: { label: 'Work', days: ['mon', 'tue'] } });
  });

  it('sends a group that has become one text without waiting for a load', async () => {
    await leave({}, (vm) => vm.field('profile.name').set('Grace'));
    server.loadStatus = 503;
    const migrate = ({ profile }) => ({ profile: profile.name });
    await openLoaded({ ...FLAT, initial: { profile: '' }, version: 1, migrate });
    expect(server.saved).toEqual([{ profile: 'Grace' }]);
  });

  it('adds no default to an object that was stored whole', async () => {
    (await openLoaded(FLAT)).kill();
    const migrate = ({ profile }) => ({ profile: { name: profile.name } });
    expect(open({ ...FLAT, version: 1, migrate }).state.values.profile).toEqual({ name: 'Ada' });
  });

  it('forgets a field that migrate leaves out, although a schema had converted it', async () => {
    server.document = { ids: [1] };
    const schema = z.object({
      ids: z
        .array(z.number())
        .transform((ids) => new Set(ids))
        .nullable(),
    });
    const options = { ...FLAT, initial: { ids: null }, schema };
    (await openLoaded(options)).kill();
    expect(open({ ...options, version: 1, migrate: () => ({}) }).state.values).toEqual({
      ids: null,
    });
  });

  it('remembers that a leaf and a dictionary were dropped, and when', async () => {
    const first = await openLoaded();
    delete server.document.profile.bio;
    delete server.document.keys;
    first.refresh();
    await wait(100);
    first.kill();
    const { notes } = store.record();
    open({ ...OFFLINE, version: 1 });
    const after = store.record();
    expect(after.version).toBe(1);
    for (const key of ['["profile","bio"]', 'keys']) {
      expect(after.notes[key]).toMatchObject({ at: notes[key].at });
    }
  });

  it('keeps the values as the server gave them', async () => {
    Object.assign(server, { sends: 'document', document: { on: '1', name: '' } });
    const options = { ...FLAT, initial: { on: false, name: '' } };
    (await openLoaded(options)).kill();
    const vm = await openLoaded({ ...options, version: 1 });
    vm.edit({ name: 'Ada' });
    await wait(100);
    expect(server.document).toEqual({ on: '1', name: 'Ada' });
  });

  it.each([
    ['a number', z.number().transform((n) => n * 100), 0.5, 50],
    ['a Set', z.array(z.number()).transform((ids) => new Set(ids)), [1], new Set([1])],
    ['a number of a text', z.string().transform(Number), '12', 12],
  ])('shows %s that a schema made as it did before', async (_, field, given, shown) => {
    server.document = { field: given };
    const options = { ...FLAT, initial: { field: null }, schema: z.object({ field }) };
    (await openLoaded(options)).kill();
    const { state } = open({ ...options, version: 1 });
    expect([state.values.field, state.error]).toEqual([shown, null]);
  });
});
