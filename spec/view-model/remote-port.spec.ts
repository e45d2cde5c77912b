import { BehaviorSubject, of, throwError } from 'rxjs';
import { nested } from '../deep/support';
import { collect, manualRemote, open, wordCodec } from '../support/fixtures';
import { play } from '../support/play';

function start(members = {}, options = nested()) {
  const remote = { ...manualRemote(), ...members };
  return { vm: open({ ...options, remote }), saves: remote.saves };
}

describe('the terms of an upload', () => {
  it('list each change by its path, a set as one and a removal as undefined', () => {
    const { vm, saves } = start({ sends: 'leaves' });
    vm.serverSync$.next({ keys: { 'a.b': 1 }, muted: ['bob'] });
    vm.userIntent$.next({ profile: { name: 'Ada' }, keys: {}, muted: ['eve', 'joe'] });
    expect(saves[0].terms.changes()).toEqual([
      { path: ['profile', 'name'], value: 'Ada' },
      { path: ['keys', 'a.b'], value: undefined },
      { path: ['muted'], value: ['eve', 'joe'] },
    ]);
  });

  it("give the server's document with what it has confirmed, and no default", () => {
    let document = {
      profile: { name: 'Ada' },
      notify: { push: { digest: 1 } },
      keys: { a: 1, b: 2 },
      muted: ['bob'],
    };
    const { vm, saves } = start({ sends: 'leaves', load: () => of(document) });
    document = { ...document, profile: undefined };
    vm.refresh();
    vm.userIntent$.next({ keys: { b: 2, c: 3 }, muted: ['eve'] });
    saves[0].reply$.complete();
    vm.field('theme').set('sepia');
    expect(saves[1].terms.known()).toStrictEqual({
      notify: document.notify,
      keys: { b: 2, c: 3 },
      muted: ['eve'],
    });
  });

  it('give that of a flat document too', () => {
    const { vm, saves } = start({}, {});
    vm.serverSync$.next({ b: 1 });
    vm.field('a').set(true);
    expect([saves[0].terms.known(), saves[0].terms.changes()]).toEqual([
      { b: 1 },
      [{ path: ['a'], value: true }],
    ]);
  });

  it.each([
    ['fields', { theme: 'sepia' }, false],
    ['fields', { theme: 'sepia', profile: { name: 'Ada' } }, true],
    ['leaves', { profile: { name: 'Ada' } }, false],
    ['leaves', { muted: ['bob'] }, true],
    ['document', { theme: 'sepia' }, true],
  ])('say, for %s and %j, whether untouched values go along: %s', (sends, patch, isOverlaid) => {
    const { vm, saves } = start({ sends });
    vm.userIntent$.next(patch);
    expect(saves[0].terms).toMatchObject({ isOverlaid, isEncoded: false });
  });

  it('name the version that it is built on, and say if a codec made it', () => {
    const { vm, saves } = start({ basis: () => '"v1"' }, { codec: wordCodec });
    vm.field('a').set(true);
    expect(saves[0].terms).toMatchObject({ basis: '"v1"', isEncoded: true });
  });
});

it('a save of parts needs no load of its own for as long as the remote guards it', () => {
  let isGuarded = true;
  const load = jest.fn(() => of({}));
  const { vm, saves } = start({ load, isGuarded: () => isGuarded });
  const loads = [true, false, false].map((isNextGuarded, n) => {
    vm.field('profile.name').set(`name ${n}`);
    isGuarded = isNextGuarded;
    saves[n].reply$.complete();
    return load.mock.calls.length;
  });
  expect(loads).toEqual([1, 1, 2]);
});

it('a 404 leaves the guard as it was', () => {
  const answers = [of({}), throwError(() => ({ status: 404 }))];
  const load = jest.fn(() => answers.shift());
  const { vm, saves } = start({ load, isGuarded: () => true });
  vm.refresh();
  vm.field('profile.name').set('Ada');
  expect([load.mock.calls.length, saves.length]).toEqual([2, 1]);
});

it('a remote that tells of its own gaps causes no load, and no event, by connecting', () => {
  const connected$ = new BehaviorSubject(false);
  const load = jest.fn(() => of({}));
  const { vm } = start({ load, connected$, gapless$: connected$ });
  const events = collect(vm.events$);
  connected$.next(true);
  expect([load.mock.calls.length, vm.connection.live, events]).toEqual([1, true, []]);
});

describe('a remote that writes JSON', () => {
  const remote = { writesJson: true };

  it('is kept from a value that JSON cannot hold', () => {
    play({
      remote,
      letters: { N: { a: NaN, b: true } },
      intent: '  -N-',
      uploads: ' -B-',
      error: '   0?-',
    });
  });

  it('is kept from such a value of a codec, whatever the fields hold', () => {
    const codec = { encode: ({ ids }) => (ids.has(0) ? NaN : [...ids]), decode: () => ({}) };
    const { vm, saves } = start(remote, { initial: { ids: new Set() }, codec });
    vm.field('ids').set(new Set([0]));
    expect(vm.state.error).toMatchObject({
      kind: 'invalid',
      message: expect.stringMatching(/encode.*NaN/),
    });
    vm.field('ids').set(new Set([1]));
    expect(saves.map(({ value }) => value)).toEqual([[1]]);
  });
});
