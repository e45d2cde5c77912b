// Records in these formats are on users' devices, so a fixture is never edited.
import { nested, served } from '../deep/support';
import withNotes from './fixtures/format-1-notes.json';
import withPaths from './fixtures/format-1.1.json';
import { KEY, eachTest, wait } from './support/world';

let store, server, open;
eachTest((world) => ({ store, server, open } = world));
afterEach(() => jest.restoreAllMocks());

const fixDice = () => jest.spyOn(Math, 'random').mockReturnValue(0.5);

describe('format 1 with notes', () => {
  const validate = ({ name }) => ({ name: name === '!' && 'Letters only' });

  it('is written', async () => {
    fixDice();
    server.document = { a: '1', b: true, name: 'Ada' };
    const vm = open({ validate });
    await wait(50);
    delete server.document.b;
    vm.refresh();
    await wait(50);
    vm.edit({ name: '!' });
    expect(store.record()).toEqual(withNotes);
  });

  it('is read', () => {
    store.texts.set(KEY, JSON.stringify(withNotes));
    const save = jest.fn();
    const vm = open({ validate, remote: { save } });
    expect(vm.state.values).toEqual({ a: true, b: false, name: '!' });
    expect([vm.field('name').error, save.mock.calls]).toEqual(['Letters only', []]);
    vm.edit({ name: 'Grace' });
    expect(save.mock.calls[0][0].value).toEqual({ a: '1', name: 'Grace' });
  });

  it('gives up its invalid edit to an app that no longer validates', async () => {
    store.texts.set(KEY, JSON.stringify(withNotes));
    const vm = open();
    await wait(100);
    expect([server.saved, vm.field('name').error]).toEqual([[{ name: '!' }], null]);
  });
});

describe('format 1.1', () => {
  const edited = { profile: { name: 'Grace' }, keys: { 'a.b': 'x' }, muted: [7], days: ['wed'] };

  it('is written', async () => {
    fixDice();
    server.latency = 1000;
    const vm = open(nested());
    vm.serverSync$.next({ profile: { name: 'Ada' }, keys: { quit: 'q' }, muted: ['bob'] });
    await wait(100);
    vm.edit(edited);
    expect(store.record()).toEqual(withPaths);
  });

  it('is read', async () => {
    store.texts.set(KEY, JSON.stringify(withPaths));
    server.document = served();
    expect(open(nested()).state.values).toMatchObject(edited);
    await wait(100);
    expect(server.saved).toEqual([
      {
        profile: { name: 'Grace', bio: 'Counts' },
        keys: { save: 's', 'a.b': 'x' },
        muted: ['eve', 7],
        days: ['mon', 'tue', 'wed'],
      },
    ]);
  });
});

describe('a tab of version 0.1 that is still open', () => {
  /** The text that it writes: all that it read but the notes, and its own changes. */
  function writeAsReleased(confirmed, edits = {}) {
    const read = store.record();
    const text =
      `{"format":1,"version":0,"created":${read.created},` +
      `"confirmed":${JSON.stringify({ ...read.confirmed, ...confirmed })},` +
      `"edits":${JSON.stringify({ ...read.edits, ...edits })}}`;
    store.texts.set(KEY, text);
  }

  it('keeps its edit and its newer values through the next write', async () => {
    server.document = { a: true };
    const vm = open();
    await wait(100);
    const edit = { at: Date.now(), value: 'Ada', tab: 'old' };
    writeAsReleased({ a: false }, { name: edit });
    vm.edit({ b: true });
    expect(store.record()).toMatchObject({ confirmed: { a: false }, edits: { name: edit } });
    expect(vm.state.values.name).toBe('Ada');
  });

  it('has the outcome of its save shown', async () => {
    server.document = { name: 'Ada' };
    const vm = open();
    await wait(100);
    writeAsReleased({ name: 'Grace' }, { name: { at: Date.now() } });
    vm.edit({ b: true });
    expect(vm.state).toMatchObject({ values: { name: 'Grace' }, unsaved: ['b'] });
  });

  it('finds an invalid edit under a hold that it knows, and so does not upload it', () => {
    open({ validate: () => ({ name: 'No' }) }).edit({ name: '!' });
    expect(store.record()).toMatchObject({ format: 1, edits: { name: { hold: 'refused' } } });
  });
});
