// "Saved" means that the server has it: what is not kept, and what a load has to decide.
import { createViewModel, deep } from 'intent-sync';
import { Subject, of, throwError } from 'rxjs';
import { collect, manualRemote, open, wordCodec } from '../support/fixtures';
import { httpError } from '../support/legend';
import { play } from '../support/play';

const letters = { K: 'The server did not keep this value', Q: { ok: false } };

/** A server that stores what `apply` makes of a save, and answers with what `reply` gives. */
function served(document, apply, reply, options = {}) {
  const server = { document, loads: 0 };
  const remote = {
    load: () => (server.loads++, of(server.document)),
    save({ changes }) {
      server.document = apply(server.document, changes);
      return of(reply(server.document));
    },
  };
  return { server, vm: open({ initial: document, remote, ...options }) };
}
const merge = (document, changes) => ({ ...document, ...changes });
const ignore = (document) => document;
const [whole, nothing] = [(document) => document, () => undefined];
const statusOf = (vm, path) => collect(vm.field(path).status$)[0];

describe('a reply that still has the earlier value', () => {
  it('fails the field and save(), and leaves the view state alone', async () => {
    const { saves } = play({
      letters,
      intent: '  -A---',
      calls: '   --s--',
      replies: ' ---x-',
      shown: '   xA-x-',
      status: '  is-i-',
      error: '   0----',
      field: '   ks-f-',
      message: ' 0--K-',
    });
    expect(await saves[0]).toBe(false);
  });

  it.each([
    ['the next edit, which leaves the error to be read', { intent: '-A--B', message: '0-K--' }],
    ['dismissError()', { intent: '-A', calls: '----m', message: '0-K-0' }],
  ])('counts until %s', (_, lanes) => {
    play({ letters, replies: '--x--', field: 'ksf-k', ...lanes });
  });

  it('makes a later save() false as well', async () => {
    const { vm } = served({ a: false }, ignore, whole);
    vm.field('a').set(true);
    expect(await vm.save()).toBe(false);
  });

  it('says nothing of a later edit, which save() then follows', async () => {
    const remote = manualRemote();
    const vm = open({ initial: { n: 0 }, remote });
    vm.field('n').set(1);
    const isSaved = vm.save();
    vm.field('n').set(2);
    remote.saves[0].reply$.next({ n: 0 });
    expect(vm.field('n').error).toBeNull();
    remote.saves[1].reply$.next({ n: 2 });
    expect(await isSaved).toBe(true);
  });

  it.each([
    ['Ada ', 'Ada', true],
    ['ADA@example.com', 'ada@example.com', true],
    ['docs/', 'docs', true],
    [['a ', 'b'], ['a', 'b'], true],
    ['', null, true],
    ['Ada Lovelace', 'Ada', false],
    ['Ada!', 'Ada', false],
    ['Ann Marie', 'AnnMarie', false],
    [' Ann  Marie\n', 'Ann Marie', true],
    ['', 'Ada', false],
    [['a', 'b'], ['ab'], false],
    [-1, 1, false],
  ])('is what tidying makes of %j, when it is %j: %s', async (sent, earlier, isSaved) => {
    const { vm } = served({ v: earlier }, ignore, whole);
    vm.field('v').set(sent);
    expect([await vm.save(), vm.state.values.v]).toEqual([isSaved, earlier]);
  });

  it('may be the other boolean, whatever was known before', () => {
    play({ loaded: '-N', intent: '--Aa', replies: '----kA', field: 'k-s--f' });
  });

  it('may be what a save with no answer has left', async () => {
    const remote = manualRemote();
    const vm = open({ initial: { n: 0 }, remote });
    vm.field('n').set(1);
    remote.saves[0].reply$.error(httpError(504));
    vm.field('n').set(2);
    const isSaved = vm.save();
    remote.saves[1].reply$.next({ n: 1 });
    expect([await isSaved, vm.field('n').error]).toEqual([false, letters.K]);
  });

  it('is forgiven if the server shows the value later', () => {
    play({
      letters,
      intent: '-A',
      replies: '--x',
      sync: '---BA',
      field: 'ksf-k',
      message: '0-K-0',
    });
  });

  it('is taken as it is from a codec', () => {
    const options = { codec: wordCodec };
    play({ options, letters: { n: 'none' }, intent: '-A-', replies: '--n', field: 'ksk' });
  });

  it.each([[null], [[]], [{}]])('may be a group that it spells %j', async (empty) => {
    const options = { initial: { notify: { email: false } }, shape: deep() };
    const { vm } = served({ notify: empty }, ignore, whole, options);
    vm.field('notify.email').set(true);
    expect([await vm.save(), vm.state.values]).toEqual([false, options.initial]);
  });
});

it('a load with a null group shows its defaults again', () => {
  const options = { initial: { notify: { email: false } }, shape: deep() };
  const { vm } = served({ notify: null }, ignore, nothing, options);
  vm.field('notify.email').set(true);
  vm.refresh();
  expect(vm.state.values).toEqual(options.initial);
});

describe('a reply that can be read two ways', () => {
  const lanes = { letters, intent: '--A', replies: '---Q' };

  it.each([
    ['A', 'k-s--k'],
    ['x', 'k-s--f'],
    ['k', 'k-s--f'],
  ])('leaves the edit unsaved until a load, which shows %s', (end, field) => {
    play({ ...lanes, loaded: `-x---${end}`, loads: 'l--l--', unsaved: '0-a--0', field });
  });

  it('waits for a load that is retried, and sends nothing again', () => {
    play({ ...lanes, loaded: '-x--U---A', uploads: '--A', status: 'i-s-o---i' });
  });

  it('keeps the edit for save() if the load fails for good', () => {
    play({ ...lanes, loaded: '-x--N-', unsaved: '0-a---', error: '0---N-' });
  });

  it("is not confirmed by someone else's value, if it objected", async () => {
    const { vm } = served(
      { name: 'Ada' },
      () => ({ name: 'Theirs' }),
      () => ({ ok: false }),
    );
    vm.field('name').set('Mine');
    expect([await vm.save(), vm.state.values.name]).toEqual([false, 'Theirs']);
  });

  it('is believed for a field that is marked as write-only', async () => {
    const more = { initial: { name: '', password: '' }, fields: { password: { verify: false } } };
    const { vm } = served({ name: 'Ada' }, ignore, () => ({ message: 'Password changed' }), more);
    vm.field('password').set('secret');
    expect([await vm.save(), vm.state.values.password]).toEqual([true, 'secret']);
  });

  it('is read as before where nothing can be loaded', () => {
    play({ ...lanes, field: 'k-sk' });
  });
});

describe('verify', () => {
  const options = { verify: true };

  it('keeps saving, and save() waiting, until the load has answered', async () => {
    const { saves } = play({
      options,
      loaded: '  -x----A-',
      intent: '  --A-----',
      calls: '   ---s----',
      replies: ' ----k---',
      loads: '   l---l---',
      status: '  i-s---i-',
      field: '   k-s---k-',
    });
    expect(await saves[0]).toBe(true);
  });

  it('makes no load if the reply shows what was sent', () => {
    play({ options, loaded: '-x', intent: '--A', replies: '---A', loads: 'l---', field: 'k-sk' });
  });

  it.each(['U', 'N', '?'])('counts the save if the load ends in %s', async (end) => {
    const lanes = { loaded: `-x---${end}`, intent: '--A', calls: '---s', replies: '----k' };
    const { saves } = play({ options, ...lanes, field: 'k-s--k', shown: 'x-A---' });
    expect(await saves[0]).toBe(true);
  });

  it('shows what the server made of the value', async () => {
    const clamp = (document, { n }) => ({ n: Math.max(n, 5) });
    const { vm } = served({ n: 60 }, clamp, nothing, options);
    vm.field('n').set(1);
    expect([await vm.save(), vm.state.values]).toEqual([true, { n: 5 }]);
  });

  it.each([
    ['the earlier value', { fullName: 'Ada' }],
    ['no such field', { full_name: 'Ada' }],
  ])('finds a value not kept if the load has %s', async (_, document) => {
    const initial = { fullName: '' };
    const { vm } = served(document, ignore, nothing, { ...options, initial });
    const earlier = vm.state.values.fullName;
    vm.field('fullName').set('Grace');
    expect([await vm.save(), statusOf(vm, 'fullName')]).toEqual([false, 'failed']);
    expect([vm.state.values.fullName, vm.state.error]).toEqual([earlier, null]);
  });

  it('remembers the earlier value if the load for the save before has failed', async () => {
    const loads = [of({ n: 0 }), throwError(() => httpError(503))];
    const remote = { ...manualRemote(), load: () => loads.shift() ?? of({ n: 0 }) };
    const vm = open({ initial: { n: 0 }, remote, verify: true, retry: false });
    vm.field('n').set(1);
    vm.field('n').set(2);
    remote.saves[0].reply$.next(undefined);
    remote.saves[1].reply$.next(undefined);
    // That load corrects what was taken for saved, so the edit gets one more try.
    remote.saves[2].reply$.next(undefined);
    expect([await vm.save(), vm.field('n').error]).toEqual([false, letters.K]);
  });

  it('spares a write-only field, alone and beside another', async () => {
    const keep = (document, { name = document.name }) => ({ name });
    const more = { initial: { name: '', password: '' }, fields: { password: { verify: false } } };
    const { vm, server } = served({ name: 'Ada' }, keep, nothing, { ...options, ...more });
    vm.field('password').set('one');
    expect(server.loads).toBe(1);
    vm.userIntent$.next({ name: 'Grace', password: 'two' });
    expect([await vm.save(), server.loads]).toEqual([true, 2]);
    expect(vm.state.values).toEqual({ name: 'Grace', password: 'two' });
  });

  it('can be asked for one field', () => {
    const fields = { a: { verify: true } };
    const { vm, server } = served({ a: false, b: false }, merge, nothing, { fields });
    vm.field('b').set(true);
    expect(server.loads).toBe(1);
    vm.field('a').set(true);
    expect(server.loads).toBe(2);
  });

  it('holds the fields that go along to the same load', async () => {
    const keepA = (document, { a }) => ({ ...document, a });
    const { vm } = served({ a: false, name: 'Ada' }, keepA, nothing, { fields: { a: options } });
    vm.userIntent$.next({ a: true, name: 'Grace' });
    expect([await vm.save(), statusOf(vm, 'a'), statusOf(vm, 'name')]).toEqual([
      false,
      'saved',
      'failed',
    ]);
  });

  it('takes a default that the server now leaves out for kept', async () => {
    const more = { ...options, initial: { a: false, b: true } };
    const { vm } = served({ a: true, b: true }, () => ({ b: true }), nothing, more);
    vm.field('a').set(false);
    expect([await vm.save(), vm.state.values.a]).toEqual([true, false]);
  });

  it('takes a removed entry for kept', async () => {
    const more = { initial: { keys: {} }, shape: deep() };
    const { vm } = served({ keys: { a: 1 } }, merge, nothing, { ...options, ...more });
    vm.field('keys.a').set(undefined);
    expect([await vm.save(), vm.state.values, vm.state.error]).toEqual([true, { keys: {} }, null]);
  });

  it('says what to set if the server replaced the document', () => {
    const { vm } = served({ a: false, b: true }, (_, changes) => changes, nothing, options);
    vm.field('a').set(true);
    const message = expect.stringMatching(/replaces.*method: 'PUT'.*sends: 'document'/);
    expect(vm.state.error).toMatchObject({ kind: 'invalid', fields: ['b'], message });
  });

  it('checks the value of a codec', async () => {
    const more = { initial: { a: false, b: false }, codec: wordCodec };
    const { vm } = served('none', ignore, nothing, { ...options, ...more });
    vm.field('a').set(true);
    expect([await vm.save(), vm.state.values.a]).toEqual([false, false]);
  });

  it('sends the edits that wait after dispose(), once the load has answered', () => {
    const lanes = { intent: '--A-B', replies: '---k', calls: '-----z' };
    play({ options, ...lanes, loaded: '-x----A', uploads: '--A---B' });
  });

  it.each([options, { fields: { a: options } }])('needs a load: %j', (given) => {
    const create = () => createViewModel({ initial: { a: 1 }, remote: manualRemote(), ...given });
    expect(create).toThrow(/verify must be left out unless the remote has a load/);
  });
});

it('a document that was loaded and is now a 404 is not live, and keeps its values', () => {
  play({
    letters: { M: httpError(404) },
    loaded: '  -A--M--A',
    calls: '   ---r--r-',
    shown: '   xA------',
    live: '    ny--n--y',
    error: '   0---R--0',
  });
});

it('a load decides between a receipt and a revision that came while the save was under way', () => {
  const clamped = { n: 9, revision: 1 };
  const first$ = new Subject();
  const answers = [first$, of(clamped)];
  const remote = { ...manualRemote(), load: () => answers.shift() };
  const vm = open({ initial: { n: 0 }, remote, revision: ({ revision }) => revision });
  vm.field('n').set(12);
  first$.next(clamped);
  remote.saves[0].reply$.next({ ok: true });
  expect(vm.state.values.n).toBe(9);
});

it('a number that comes as text shows as a number, and is not written back changed', () => {
  const remote = { ...manualRemote(), sends: 'document' };
  const vm = open({ initial: { n: 0, id: 0, word: 0, on: false }, remote });
  const given = { n: '50.5', id: '1234567890123456789', word: 'many' };
  vm.serverSync$.next(given);
  vm.field('on').set(true);
  expect(vm.state.values).toEqual({ ...given, n: 50.5, on: true });
  expect(remote.saves[0].value).toEqual({ ...given, on: true });
});

it.each([undefined, deep()])(
  "a null of the server's that trips validate holds no edit",
  (shape) => {
    const remote = { ...manualRemote(), load: () => of({ me: { site: null }, n: 0 }) };
    const validate = ({ me, n }) => ({ me: me.site.includes(' ') && 'No', n: n > 5 && 'High' });
    const vm = open({ initial: { me: { site: '' }, n: 0 }, shape, remote, validate });
    vm.field('n').set(9);
    expect(vm.field('n').error).toBe('High');
    vm.field('n').set(1);
    expect(remote.saves.map(({ changes }) => changes)).toEqual([{ n: 1 }]);
  },
);

it('an edit back to the default is sent if no load has worked', () => {
  const remote = { ...manualRemote(), load: () => throwError(() => httpError(401)) };
  const vm = open({ remote });
  vm.field('a').set(true);
  remote.saves[0].reply$.error(httpError(401));
  vm.field('a').set(false);
  expect(remote.saves.map(({ changes }) => changes)).toEqual([{ a: true }, { a: false }]);
});
