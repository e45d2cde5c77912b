import { deep } from 'intent-sync';
import { fakeServer } from 'intent-sync/testing';
import { collect, manualRemote, open } from '../support/fixtures';
import { defaults, nested, served } from './support';

function openServed(options = {}) {
  const vm = open({ ...nested(), remote: manualRemote(), upload: 'manual', ...options });
  vm.serverSync$.next(served());
  return vm;
}

describe('a nested message', () => {
  it('leaves the leaves that it does not name, and the defaults of those that nobody gave', () => {
    const vm = open(nested());
    vm.serverSync$.next({ notify: { email: { digest: true } } });
    vm.serverSync$.next({ notify: { email: { mentions: false }, push: {} } });
    expect(vm.state.values).toEqual({
      ...defaults(),
      notify: { email: { mentions: false, digest: true }, push: defaults().notify.push },
    });
  });

  it('holds a dictionary and a set complete', () => {
    const vm = openServed();
    vm.serverSync$.next({ keys: { open: 'o' }, muted: ['kim'] });
    expect(vm.state.values).toEqual({ ...served(), keys: { open: 'o' }, muted: ['kim'] });
  });

  it('removes an entry and a member that this client had saved', () => {
    const remote = manualRemote();
    const vm = openServed({ remote, upload: 'auto' });
    vm.userIntent$.next({ keys: { open: 'o' }, muted: ['kim'] });
    remote.saves[0].reply$.complete();
    vm.serverSync$.next(served());
    expect(vm.state.values).toEqual(served());
  });

  it('goes under the unsaved leaves, entries and members', () => {
    const vm = openServed();
    vm.userIntent$.next({ profile: { name: 'Grace' }, keys: { save: 'w' }, muted: ['joe', 'eve'] });
    vm.serverSync$.next({
      profile: { name: 'Alan', bio: 'Breaks' },
      keys: { save: 'x', quit: 'y', find: 'f' },
      muted: ['kim', 'bob', 'eve'],
    });
    expect(vm.state.values).toEqual({
      ...served(),
      profile: { name: 'Grace', bio: 'Breaks' },
      keys: { save: 'w', find: 'f' },
      muted: ['kim', 'eve', 'joe'],
    });
  });

  it.each([
    [{ profile: 'Ada' }, 'profile'],
    [{ notify: { email: [true] } }, 'notify.email'],
    [{ notify: { email: { digest: 'perhaps' } } }, 'notify.email.digest'],
    [{ keys: 7 }, 'keys'],
    [{ muted: 'bob' }, 'muted'],
    [{ muted: ['bob', {}] }, 'muted'],
  ])('is refused whole if it is %j, and the error names %s', (message, path) => {
    const vm = openServed();
    vm.serverSync$.next({ theme: 'sepia', ...message });
    expect(vm.state.values).toEqual(served());
    expect(vm.state.error).toMatchObject({ kind: 'invalid', fields: [path] });
    expect(vm.state.error.message).toContain(`${path} must be a`);
  });

  it.each([[null], [[]]])('may spell an empty dictionary or set %j', (empty) => {
    const vm = openServed();
    vm.serverSync$.next({ profile: empty, keys: empty, muted: empty });
    expect(vm.state.error).toBeNull();
    expect(vm.state.values).toEqual({ ...served(), keys: {}, muted: [] });
  });

  it('is ordered by its revision leaf by leaf', () => {
    const vm = open({ ...nested(), revision: ({ revision }) => revision });
    vm.serverSync$.next({ revision: 2, profile: { name: 'new' }, keys: { a: 'new' } });
    vm.serverSync$.next({ revision: 1, profile: { name: 'old', bio: 'old' }, keys: { b: 'old' } });
    expect(vm.state.values.profile).toEqual({ name: 'new', bio: 'old' });
    expect(vm.state.values.keys).toEqual({ a: 'new' });
  });
});

describe('a nested intent', () => {
  it('edits only the leaves that it changes', () => {
    const vm = openServed();
    vm.userIntent$.next({ profile: { name: 'Ada' }, notify: { push: { digest: false } } });
    vm.field('notify').set({ email: { mentions: true, digest: undefined } });
    expect(vm.state.unsaved).toEqual(['notify.push.digest', 'notify.email.mentions']);
    expect(vm.state.values.profile).toEqual(served().profile);
  });

  it('counts as its difference from the dictionary that was shown', () => {
    const vm = openServed();
    vm.userIntent$.next({ keys: { save: 's', open: 'o' } });
    expect([...vm.state.unsaved].sort()).toEqual(['keys.open', 'keys.quit']);
    expect(vm.state.values.keys).toStrictEqual({ save: 's', open: 'o' });
  });

  it('does not send a refused entry again by repeating it beside a new one', () => {
    const remote = manualRemote();
    const vm = openServed({ remote, upload: 'auto', onReject: 'keep' });
    vm.field('keys.save').set('!');
    remote.saves[0].reply$.error({ status: 422 });
    vm.field('keys').set({ ...vm.field('keys').value, open: 'o' });
    expect(remote.saves[1].changes).toEqual({ keys: { ...served().keys, open: 'o' } });
  });

  it('leaves alone a leaf, a group, a dictionary or a set that is set to undefined', () => {
    const vm = openServed();
    const { state } = vm;
    for (const path of ['theme', 'profile', 'keys', 'muted']) vm.field(path).set(undefined);
    expect(vm.state).toBe(state);
  });

  it('changes nothing if it repeats what is shown', () => {
    const vm = openServed();
    const { state } = vm;
    vm.userIntent$.next({ ...served(), muted: ['eve', 'bob', 'eve'] });
    expect(vm.state).toBe(state);
  });

  it('leaves nothing unsaved when it undoes the edits', () => {
    const vm = openServed();
    vm.userIntent$.next({ profile: { name: 'Grace' }, keys: { open: 'o' }, muted: ['joe'] });
    vm.userIntent$.next(served());
    expect(vm.state).toMatchObject({ status: 'idle', unsaved: [] });
    expect(vm.state.values).toEqual(served());
  });

  it.each([
    ['profile', null],
    ['profile', 'Ada'],
    ['keys', ['s']],
    ['muted', [NaN]],
    ['muted', new Set(['bob'])],
  ])('cannot make %s %p, and its other fields count', (path, value) => {
    const vm = openServed();
    vm.userIntent$.next({ [path]: value, theme: 'sepia' });
    expect(vm.state.values).toEqual({ ...served(), theme: 'sepia' });
    expect(vm.state.error).toMatchObject({ kind: 'invalid', fields: [path] });
    expect(vm.field(path).error).toMatch(/must be an/);
  });

  it.each([
    ['profile', { name: 'Grace' }],
    ['keys', { open: 'o' }],
    ['muted', ['joe']],
    ['profile', served().profile],
    ['keys', served().keys],
    ['muted', served().muted],
  ])('that fits takes the error off %s (%j)', async (path, value) => {
    const vm = openServed({ remote: undefined });
    vm.field(path).set(7);
    vm.field(path).set(value);
    expect([vm.field(path).error, await vm.save()]).toEqual([null, true]);
  });

  it.each([
    ['the old dictionary', (vm) => vm.field('keys').set(served().keys), false],
    ['a patch of it', (vm) => vm.userIntent$.next({ keys: {} }), false],
    ['a removal of the entry', (vm) => vm.field('keys.open').set(undefined), false],
    ['an edit of another entry', (vm) => vm.field('keys.save').set('w'), true],
  ])('with an unfit entry is mended only by one that tells of it: %s', (_, edit, stays) => {
    const vm = openServed();
    const cycle = [];
    cycle.push(cycle);
    vm.field('keys.open').set(cycle);
    edit(vm);
    expect(vm.field('keys.open').error !== null).toBe(stays);
  });

  it('is what field.set() sends, with a dictionary complete', () => {
    const vm = openServed();
    const patches = [];
    vm.userIntent$.subscribe((patch) => patches.push(JSON.parse(JSON.stringify(patch))));
    vm.field('notify.email.digest').set(true);
    vm.field('keys.quit').set(undefined);
    expect(patches).toEqual([{ notify: { email: { digest: true } } }, { keys: { save: 's' } }]);
  });

  it('keeps its patch as it was, for whoever reads it later', () => {
    const vm = openServed();
    const patches = collect(vm.userIntent$);
    vm.field('keys.open').set('o');
    vm.field('keys.save').set(undefined);
    expect(patches).toEqual([
      { keys: { save: 's', quit: 'q', open: 'o' } },
      { keys: { quit: 'q', open: 'o' } },
    ]);
  });

  it('loses no entry when a subscriber sets two in one turn', () => {
    const vm = openServed();
    vm.field('theme').changes$.subscribe(() => {
      vm.field('keys.open').set('o');
      vm.field('keys.find').set('f');
    });
    vm.field('theme').set('sepia');
    expect(vm.state.values.keys).toEqual({ ...served().keys, open: 'o', find: 'f' });
  });
});

describe('a set', () => {
  it("is in the server's order, and then in that of the additions", () => {
    const vm = openServed();
    const muted = vm.field('muted');
    muted.set(['zed', 'eve', 'bob']);
    muted.set(['amy', ...muted.value]);
    expect(muted.value).toEqual(['bob', 'eve', 'zed', 'amy']);
    muted.set(['bob', 'eve', 'amy']);
    muted.set(['bob', 'eve', 'amy', 'zed']);
    expect(muted.value).toEqual(['bob', 'eve', 'amy', 'zed']);
  });

  it('puts a member last that is added through its own field', () => {
    const vm = openServed();
    const [amy, zed] = [vm.field('muted.amy'), vm.field('muted.zed')];
    zed.set(true);
    amy.set(true);
    vm.field('muted.bob').set(undefined);
    expect(vm.state.values.muted).toEqual(['eve', 'zed', 'amy']);
  });

  it('keeps a member in its place that is added again', () => {
    const vm = openServed();
    for (const name of ['amy', 'zed', 'amy']) vm.field(['muted', name]).set(true);
    expect(vm.field('muted').value).toEqual(['bob', 'eve', 'amy', 'zed']);
  });

  it('tells a number from its text', () => {
    const server = fakeServer({ ids: [1, '1', 2] });
    const shape = deep({ sets: ['ids'] });
    const vm = open({ initial: { ids: [] }, shape, remote: server.connect() });
    vm.field('ids').set(['1', 2, '2', 0]);
    expect(server.document).toEqual({ ids: ['1', 2, '2', 0] });
  });

  it('starts from the members in initial', () => {
    const server = fakeServer({});
    const options = { initial: { on: { days: ['mon', 'tue'] } }, remote: server.connect() };
    const vm = open({ ...options, shape: deep({ sets: ['on.days'] }) });
    vm.field('on.days').set(['tue', 'wed']);
    expect(server.document).toEqual({ on: { days: ['tue', 'wed'] } });
  });
});

describe('a value that is one field', () => {
  const initial = { view: { x: 0, y: 0 }, rows: [{ id: 1 }], owner: null, byId: {} };
  const options = { initial, shape: deep({ whole: ['view'] }), upload: 'manual' };

  it.each([
    ['view', { x: 1 }],
    ['rows', [{ name: 'a' }]],
    ['owner', { id: 7 }],
    ['byId.a', { id: 7 }],
  ])('is replaced whole: %s', (path, value) => {
    const vm = open(options);
    vm.serverSync$.next({ owner: { name: 'Ada' }, byId: { a: { name: 'Ada' } } });
    vm.field(path).set(value);
    expect([vm.field(path).value, vm.state.unsaved]).toEqual([value, [path]]);
  });

  it('is edited by a path into it', () => {
    const vm = open(options);
    const xs = collect(vm.field('view.x').value$);
    const statuses = collect(vm.field('view.x').status$);
    vm.field('view.x').set(1);
    vm.field('rows.0.id').set(2);
    expect(vm.state.values).toMatchObject({ view: { x: 1, y: 0 }, rows: [{ id: 2 }] });
    expect(vm.state.unsaved).toEqual(['view', 'rows']);
    expect([xs, statuses]).toEqual([
      [0, 1],
      ['saved', 'unsaved'],
    ]);
  });

  it('loses its edit to a discard() of a path into it', () => {
    const vm = open(options);
    vm.field('view.x').set(1);
    vm.field('view.x').discard();
    expect(vm.state).toMatchObject({ values: initial, unsaved: [] });
  });
});

it('a group is there although none of its leaves has a default', () => {
  const vm = open({ initial: { range: { from: undefined, to: undefined } }, shape: deep() });
  expect(vm.state.values.range).toEqual({});
  vm.field('range.to').set(5);
  expect(vm.state.values.range).toEqual({ to: 5 });
});

describe('a branch', () => {
  /** The paths of the objects that are new in `after`. */
  const renewed = (before, after, path = '') =>
    Object.keys(after)
      .filter((key) => typeof after[key] === 'object' && after[key] !== before[key])
      .flatMap((key) => [path + key, ...renewed(before[key], after[key], `${path}${key}.`)]);

  it.each([
    [{ notify: { email: { digest: true } } }, ['notify', 'notify.email']],
    [{ keys: { save: 'w' } }, ['keys']],
    [{ muted: ['bob'] }, ['muted']],
    [{ days: [] }, ['days']],
    [{ ...served(), theme: 'sepia' }, []],
  ])('keeps its identity unless %j changes it', (patch, paths) => {
    for (const inlet of ['userIntent$', 'serverSync$']) {
      const vm = openServed();
      const before = vm.state.values;
      vm[inlet].next(patch);
      expect(renewed(before, vm.state.values)).toEqual(paths);
    }
  });

  it('keeps its identity when its edits are confirmed, and when a load repeats it', () => {
    const server = fakeServer(served());
    const vm = open({ ...nested(), remote: server.connect(), upload: 'manual' });
    vm.userIntent$.next({ profile: { name: 'Grace' }, keys: { open: 'o' }, muted: ['joe'] });
    const { values } = vm.state;
    void vm.save();
    vm.refresh();
    expect(vm.state.status).toBe('idle');
    expect(vm.state.values).toBe(values);
  });

  it('keeps its identity in a dictionary whose other entry changes', () => {
    const vm = open({ initial: { byId: {} }, shape: deep() });
    vm.serverSync$.next({ byId: { a: { n: 1 }, b: { n: 1 } } });
    const before = vm.state.values;
    vm.serverSync$.next({ byId: { a: { n: 1 }, b: { n: 2 } } });
    expect(renewed(before, vm.state.values)).toEqual(['byId', 'byId.b']);
  });

  it('is the same object in the state and in its field', () => {
    const vm = openServed();
    vm.field('notify.email.digest').set(true);
    expect(vm.field('notify.email').value).toBe(vm.state.values.notify.email);
  });

  it('may be changed in place and set again', () => {
    const vm = openServed();
    const { values } = vm.state;
    values.profile.name = 'Grace';
    values.muted.push('joe');
    values.days.sort().reverse();
    delete values.keys.quit;
    vm.userIntent$.next(values);
    expect(vm.state.unsaved).toEqual(['profile.name', 'keys.quit', 'muted', 'days']);
    vm.discard();
    expect(vm.state.values).toEqual(served());
  });
});
