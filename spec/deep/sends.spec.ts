import { deep } from 'intent-sync';
import { BehaviorSubject, of } from 'rxjs';
import { manualRemote, open } from '../support/fixtures';
import { play } from '../support/play';
import { nested, served } from './support';

/** The upload that `edit` causes. */
function uploadOf(sends, edit, document = served(), options = {}) {
  const remote = { ...manualRemote(), sends, load: () => of(document) };
  edit(open({ ...nested(), remote, ...options }));
  expect(remote.saves).toHaveLength(1);
  return remote.saves[0];
}

const { notify } = served();

describe.each([
  [
    'notify.email.digest',
    true,
    { notify: { ...notify, email: { mentions: false, digest: true } } },
    { notify: { email: { digest: true } } },
  ],
  ['keys.open', 'o', { keys: { save: 's', quit: 'q', open: 'o' } }, { keys: { open: 'o' } }],
  ['keys.quit', undefined, { keys: { save: 's' } }, { keys: { quit: null } }],
  ['keys', {}, { keys: {} }, { keys: { save: null, quit: null } }],
  ['muted', ['eve'], { muted: ['eve'] }, { muted: ['eve'] }],
  ['muted', [], { muted: [] }, { muted: [] }],
  ['days', ['tue', 'mon'], { days: ['tue', 'mon'] }, { days: ['tue', 'mon'] }],
  ['theme', 'sepia', { theme: 'sepia' }, { theme: 'sepia' }],
])('setting %s to %j', (path, value, fields, leaves) => {
  it.each([undefined, 'fields', 'document', 'leaves'])('where a remote sends %s', (sends) => {
    const upload = uploadOf(sends, (vm) => vm.field(path).set(value));
    expect(upload.changes).toStrictEqual(sends === 'leaves' ? leaves : fields);
    expect(upload.value).toStrictEqual({ ...served(), ...fields });
  });
});

it("does not put a set's default in place of the server's null", () => {
  const initial = { theme: '', muted: ['bob'] };
  const edit = (vm) => vm.field('muted').set([...vm.field('muted').value, 'eve']);
  expect(uploadOf('fields', edit, { muted: null }, { initial }).changes).toEqual({
    muted: ['eve'],
  });
});

describe('a group that goes whole', () => {
  it('keeps the keys that only the server knows', () => {
    const document = { profile: { name: 'Ada', bio: '', links: { home: 'a.example' } } };
    const { changes } = uploadOf('fields', (vm) => vm.field('profile.bio').set('Hi'), document);
    expect(changes).toEqual({ profile: { ...document.profile, bio: 'Hi' } });
  });

  it('has the default for a leaf that the server never had', () => {
    const edit = (vm) => vm.field('profile.name').set('Grace');
    const { changes } = uploadOf('fields', edit, { profile: { name: 'Ada' } });
    expect(changes).toEqual({ profile: { name: 'Grace', bio: '' } });
  });

  it('spells the booleans of the other leaves as the server did', () => {
    const document = { notify: { email: { mentions: 0, digest: '0' }, push: { digest: null } } };
    const edit = (vm) => vm.field('notify.email.digest').set(true);
    expect(uploadOf('fields', edit, document).changes.notify).toEqual({
      email: { mentions: 0, digest: true },
      push: { mentions: true, digest: null },
    });
  });

  it("has none of its neighbours' drafts", () => {
    const fields = { 'profile.bio': { debounceMs: 1000 } };
    const edit = (vm) => vm.userIntent$.next({ profile: { name: 'Grace', bio: 'Comp' } });
    const { changes } = uploadOf('fields', edit, served(), { fields });
    expect(changes).toEqual({ profile: { name: 'Grace', bio: 'Counts' } });
  });
});

describe('on a server that merges, an object that is replaced whole', () => {
  const document = { view: { x: 1, zoom: { by: 2, at: 3 } } };
  const view = { y: 2, zoom: { by: 2 } };

  it.each([
    ['in whole', deep({ whole: ['view'] })],
    ['without a shape', undefined],
  ])('has null for each key that it lost (%s)', (_, shape) => {
    const options = { initial: { view: { x: 0 } }, shape };
    const { changes } = uploadOf('leaves', (vm) => vm.field('view').set(view), document, options);
    expect(changes).toEqual({ view: { x: null, y: 2, zoom: { by: 2, at: null } } });
  });
});

describe('the load that is made for a save', () => {
  const group = (a, b) => ({ group: { a, b } });
  const letters = {
    x: group(false, false),
    A: { group: { a: true } },
    B: group(false, true),
    X: group(true, true),
    Y: group(true, false),
    T: { top: 1 },
  };
  const options = { initial: { ...letters.x, top: 0 }, shape: deep() };

  it('comes first, and counts as saving', () => {
    play({
      options,
      letters,
      intent: '  ---A-----',
      loaded: '  -x---B---',
      replies: ' -------k-',
      loads: '   l--l-----',
      uploads: ' -----X---',
      status: '  i--s---i-',
    });
  });

  it('is made again for each try', () => {
    play({
      options,
      letters,
      intent: '  ---A--------',
      loaded: '  -x--x----B--',
      replies: ' -----U-----k',
      loads: '   l--l----l---',
      uploads: ' ----Y----X--',
    });
  });

  it('is not one that left before the edit', () => {
    play({
      options,
      letters,
      calls: '   --r----',
      intent: '  ---A---',
      loaded: '  -x---B-',
      loads: '   l-ll---',
      uploads: ' -----X-',
    });
  });

  it('may be the first one', () => {
    play({
      options,
      letters,
      intent: '  -A---',
      loaded: '  ---B-',
      loads: '   l----',
      uploads: ' ---X-',
    });
  });

  it('is not needed for a top-level leaf', () => {
    play({
      options,
      letters,
      intent: '  ---T-',
      loaded: '  -x---',
      loads: '   l----',
      uploads: ' ---T-',
    });
  });

  it('does not hold up a top-level leaf by failing', () => {
    play({
      options,
      letters,
      intent: '  --AT-------',
      loaded: '  -x---U---B-',
      replies: ' ------k----',
      uploads: ' -----T---X-',
    });
  });

  it('is not needed for a leaf on a server that merges', () => {
    play({
      options,
      letters,
      remote: { sends: 'leaves' },
      intent: '  -A---',
      loaded: '  -----',
      loads: '   l----',
      uploads: ' -A---',
    });
  });

  it('is not needed while pushes are connected', () => {
    play({
      options,
      letters,
      connected: 'y-----',
      loaded: '   -x----',
      sync: '     --B---',
      intent: '   ----A-',
      loads: '    l-----',
      uploads: '  ----X-',
    });
  });

  it('is needed again once they are not', () => {
    play({
      options,
      letters,
      connected: 'y--n----',
      loaded: '   -x----B-',
      intent: '   ----A---',
      loads: '    l---l---',
      uploads: '  ------X-',
    });
  });

  it('may be the one that covers the gap in the pushes', () => {
    play({
      options,
      letters,
      connected: 'n--y----',
      loaded: '   -x----B-',
      intent: '   ----A---',
      loads: '    l--l----',
      uploads: '  ------X-',
    });
  });

  it('is needed after a push that could not be read', () => {
    const load = jest.fn(() => of(served()));
    const remote = { ...manualRemote(), load, connected$: new BehaviorSubject(true) };
    const vm = open({ ...nested(), remote });
    vm.serverSync$.next({ profile: 7 });
    vm.field('profile.name').set('Grace');
    expect([load.mock.calls.length, remote.saves.length]).toEqual([2, 1]);
  });

  it('is not waited for by a remote that cannot load', () => {
    play({
      options,
      letters,
      sync: '    -B--',
      intent: '  --A-',
      uploads: ' --X-',
    });
  });
});

describe("a remote that sends 'document', without a shape", () => {
  it('waits for the first load, and then needs none', () => {
    play({
      remote: { sends: 'document' },
      intent: '  -A----b-',
      loaded: '  ---B----',
      replies: ' ----k---',
      loads: '   l-------',
      uploads: ' ---A--b-',
      wire: '    ---X--A-',
    });
  });
});

it('loads before a save of parts when the stream has carried an error', () => {
  const changes$ = new BehaviorSubject({});
  const document = served();
  const remote = { ...manualRemote(), load: () => of(document), changes$, connected$: of(true) };
  const vm = open({ ...nested(), remote });
  document.profile.bio = 'Computes';
  changes$.next({ error: 'Token expired' });
  vm.field('profile.name').set('Grace');
  expect(remote.saves[0].changes).toEqual({ profile: { name: 'Grace', bio: 'Computes' } });
});
