// The view-model's half of the dealings between tabs. The test plays the store.
import { Subject } from 'rxjs';
import { collect, manualRemote, open } from '../support/fixtures';
import { httpError } from '../support/legend';

let vm, saves, store;
function start(options = {}, firstNews = {}) {
  const remote = { ...manualRemote(), ...options.remote };
  saves = remote.saves;
  store = { told: [], clock: 0 };
  const ignore = () => undefined;
  const storage = {
    open(client) {
      store.hear = ({ edits = {}, confirmed, ...rest }) =>
        client.hear({
          seen: store.clock,
          edits: new Map(Object.entries(edits)),
          confirmed: confirmed && new Map(Object.entries(confirmed)),
          ...rest,
        });
      return {
        start: () => store.hear(firstNews),
        tell: (changes, clock) =>
          Object.assign(store, { clock, told: [...store.told, ...changes] }),
        ...{ busy: ignore, clear: ignore, close: ignore },
      };
    },
  };
  vm = open({ initial: { n: 0, m: 0 }, ...options, remote, storage });
}

const theirs = (value, rest) => ({ at: 100, value, owner: 'another', ...rest });
const SETTLED = { at: 100, owner: 'nobody' };
const sent = () => saves.map(({ changes }) => changes);

describe("another tab's edit", () => {
  it.each([
    ['gives way to an edit that the store had not been told of', -1, 1],
    ['replaces one that it had', 0, 2],
  ])('%s', (_, lag, shown) => {
    start({ upload: 'manual' });
    vm.field('n').set(1);
    store.hear({ edits: { n: theirs(2, { hold: 'draft' }) }, seen: store.clock + lag });
    expect(vm.state.values.n).toBe(shown);
  });

  it('replaces one from the store, whatever the store had been told', () => {
    start();
    store.hear({ edits: { n: theirs(1) } });
    store.hear({ edits: { n: theirs(2, { at: 200 }) }, seen: 0 });
    expect([vm.state.values.n, sent()]).toEqual([2, []]);
  });

  it('is shown with its reason, which goes when it is settled', () => {
    start();
    const statuses = collect(vm.field('n').status$);
    store.hear({ edits: { n: theirs(1, { hold: 'refused', reason: 'No' }) } });
    expect(vm.field('n').error).toBe('No');
    store.hear({ edits: { n: SETTLED } });
    expect([vm.field('n').error, statuses]).toEqual([null, ['saved', 'failed', 'saved']]);
  });

  it('is not judged by validate here', () => {
    start({ validate: () => ({ n: 'No' }) });
    store.hear({ edits: { n: theirs(1) } });
    expect([vm.field('n').error, vm.state.unsaved]).toEqual([null, ['n']]);
  });

  it('may have landed, so going back to the confirmed value is sent', () => {
    start();
    store.hear({ edits: { n: theirs(1) } });
    vm.field('n').set(0);
    expect(sent()).toEqual([{ n: 0 }]);
  });

  it('is left to that tab by save(), and stays unsaved even if it looks needless', () => {
    start();
    store.hear({ edits: { n: theirs(1), m: theirs(0) } });
    void vm.save();
    expect([vm.state.unsaved, sent()]).toEqual([['n', 'm'], []]);
  });

  it('of an unseen list is left for that tab to lay over its load', () => {
    const load$ = new Subject();
    start({ remote: { load: () => load$ } }, { edits: { n: theirs([2], { base: [] }) } });
    load$.next({ n: [1] });
    expect(store.told.filter(({ is }) => is === 'amended')).toEqual([]);
  });

  it('leaves no doubt once it is settled, so that its value is no edit', () => {
    start();
    store.hear({ edits: { n: theirs(1) } });
    store.hear({ edits: { n: SETTLED }, confirmed: { n: { value: 1 } } });
    vm.field('n').set(1);
    expect([vm.state.unsaved, sent()]).toEqual([[], []]);
  });

  it('brings the confirmed value of its own field alone, and only once it is settled', () => {
    start({ optimistic: false });
    vm.serverSync$.next({ n: 5, m: 5 });
    const confirmed = { n: { value: 1 }, m: { value: 1 } };
    store.hear({ edits: { n: theirs(1) }, confirmed });
    expect(vm.state.values).toEqual({ n: 5, m: 5 });
    store.hear({ edits: { n: SETTLED }, confirmed });
    expect(vm.state.values).toEqual({ n: 1, m: 5 });
  });

  it('is not told back to the store as an edit, nor its value as confirmed', () => {
    start();
    store.hear({
      edits: { n: theirs(1), m: theirs(1, { owner: 'this' }) },
      confirmed: { n: { value: 5 } },
    });
    expect(store.told).toEqual([
      { is: 'restored', key: 'n', isForeign: true },
      { is: 'restored', key: 'm', isForeign: false },
    ]);
  });
});

describe("this tab's older save may land last, so after it", () => {
  beforeEach(() => {
    start();
    vm.field('n').set(1);
  });
  const answer = () => saves[0].reply$.complete();

  it("another tab's later edit is sent", () => {
    store.hear({ edits: { n: theirs(2) } });
    answer();
    expect(sent()).toEqual([{ n: 1 }, { n: 2 }]);
  });

  it('the value that another tab has saved is sent', () => {
    store.hear({ edits: { n: SETTLED }, confirmed: { n: { value: 2 } } });
    answer();
    expect(sent()).toEqual([{ n: 1 }, { n: 2 }]);
  });

  it.each([
    ['that edit', 100.01, 2],
    ['a later one', 101, 3],
  ])('the value that it saw is sent only if what was settled is %s', (_, at, n) => {
    store.hear({ edits: { n: theirs(2) } });
    store.hear({ edits: { n: { ...SETTLED, at } }, confirmed: { n: { value: 3 } } });
    answer();
    expect(sent()).toEqual([{ n: 1 }, { n }]);
  });

  it('a refused edit is not sent, nor an edit of another field', () => {
    store.hear({ edits: { n: theirs(2, { hold: 'refused' }), m: theirs(2) } });
    answer();
    expect(sent()).toEqual([{ n: 1 }]);
  });
});

describe('a stored edit', () => {
  const mine = (value, rest) => theirs(value, { owner: 'this', ...rest });
  const schema = {
    '~standard': {
      validate: (value) =>
        value.n > 9 ? { issues: [{ path: ['n'], message: 'High' }] } : { value },
    },
  };

  it.each([
    ['that is due', {}, {}, []],
    ['that was refused', { hold: 'refused' }, {}, ['n']],
    ['that was invalid', { hold: 'invalid' }, { upload: 'manual' }, ['n']],
    ['in an app that validates', {}, { validate: () => ({ n: 'High' }) }, ['n']],
  ])(
    '%s and that the schema faults is kept only if the user can mend it',
    (_, rest, options, unsaved) => {
      start({ schema, ...options }, { edits: { n: mine(10, rest) } });
      expect([vm.state.unsaved, sent()]).toEqual([unsaved, []]);
    },
  );

  it('that has lost its value is no edit', () => {
    start({}, { edits: { n: mine(undefined) } });
    expect([vm.state.values, vm.state.unsaved, sent()]).toEqual([{ n: 0, m: 0 }, [], []]);
  });

  it('that was made unseen is told once it has been laid over the load', () => {
    const load$ = new Subject();
    start({ remote: { load: () => load$ } }, { edits: { n: mine([2], { base: [] }) } });
    load$.next({ n: [1] });
    expect(store.told.at(-1)).toEqual({ is: 'amended', key: 'n', edit: { value: [1, 2] } });
  });

  it('that was made unseen goes as it is where nothing can be loaded', () => {
    start({}, { edits: { n: mine([1], { base: [] }) } });
    expect(sent()).toEqual([{ n: [1] }]);
  });

  it('that is held as invalid waits for the user, though validate is now content', () => {
    start({ validate: () => undefined }, { edits: { n: mine(1, { hold: 'invalid' }) } });
    expect(sent()).toEqual([]);
    void vm.save();
    expect(sent()).toEqual([{ n: 1 }]);
  });

  it('is told of its refusal, with the reason', () => {
    start({ onReject: 'keep' }, { edits: { n: mine(1) } });
    saves[0].reply$.error(httpError(422));
    const edit = { value: 1, hold: 'refused', reason: 'HTTP 422' };
    expect(store.told.at(-1)).toEqual({ is: 'amended', key: 'n', edit });
  });
});
