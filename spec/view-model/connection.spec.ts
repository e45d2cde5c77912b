import { persist } from 'intent-sync/storage';
import { BehaviorSubject, NEVER, Subject, of, throwError } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { collect, manualRemote, memoryStore, nextTask, open } from '../support/fixtures';
import { httpError } from '../support/legend';
import { play } from '../support/play';

describe('connection.ready', () => {
  it.each(['x', 'k', 'M'])('is true from a load that ends in %s until clear()', (end) => {
    play({
      letters: { M: httpError(404) },
      loaded: `  --${end}-----x`,
      calls: '   ----c-g--',
      ready: '   n-y-n---y',
    });
  });

  it.each(['U', 'N', 'R', '?'])('stays false after a load that ends in %s', (end) => {
    play({
      loaded: `  -${end}-`,
      ready: '   n--',
    });
  });

  it('is not made true by an edit, a push or a reply, nor false by an outage', () => {
    play({
      intent: '  -A------',
      sync: '    --B-----',
      replies: ' ---X----',
      loaded: '  ----X-U-',
      calls: '   -----r--',
      ready: '   n---y---',
    });
  });

  it('is true at once with no load to wait for', () => {
    play({
      calls: '   --c-g',
      ready: '   y-n-y',
    });
  });

  it('waits for a slow store, though it is empty', async () => {
    const store = { ...memoryStore(), getItem: async () => null };
    const vm = open({ storage: persist('doc', { store }) });
    expect(vm.connection.ready).toBe(false);
    await nextTask();
    expect(vm.connection.ready).toBe(true);
  });

  it('is true with a stored record, and false with none or a damaged one', () => {
    const store = memoryStore();
    const remote = { save: () => NEVER, load: () => NEVER };
    const start = () => open({ remote, storage: persist('doc', { store }) });
    const first = start();
    expect(first.connection.ready).toBe(false);
    first.serverSync$.next({ a: true });
    expect(start().connection).toEqual({ ready: true, live: false, failure: undefined });
    store.items.set('doc', '{');
    expect(start().connection.ready).toBe(false);
  });
});

describe('connection.live', () => {
  it('says whether the last load worked', () => {
    play({
      loaded: '  -x--U---x--N',
      calls: '   --r-------r-',
      live: '    ny--n---y--n',
    });
  });

  it.each(['k', 'R', 'N'])(
    'ends with an unanswered save, and returns with the answer %s',
    (end) => {
      play({
        loaded: '  -x--------',
        intent: '  --A-------',
        replies: ` ---U----${end}-`,
        loads: `   l-------${end === 'R' ? 'l' : '-'}-`,
        live: '    ny-n----y-',
      });
    },
  );

  it('causes the same loads in an app that never looks', () => {
    play({
      loaded: '  -x--------',
      intent: '  --A-------',
      replies: ' ---U----k-',
      loads: '   l---------',
    });
  });

  it('outlasts a refusal, which is an answer', () => {
    play({
      loaded: '  -x---',
      intent: '  --A--',
      replies: ' ---R-',
      live: '    ny---',
    });
  });

  it('ends with the network, and comes back with the next load', () => {
    play({
      online: '  y-n-y--',
      loaded: '  -x----x',
      live: '    nyn---y',
    });
  });

  it('follows the saves of a remote that cannot load', () => {
    play({
      intent: '  -A-------',
      replies: ' --U---k--',
      calls: '   --------c',
      live: '    y-n---y-n',
    });
  });
});

describe('remote.connected$', () => {
  it('loads on each change to true, and is needed to be live', () => {
    play({
      connected: 'n-y-y-n-y-',
      loaded: '   -x-x-----x',
      loads: '    l-l-----l-',
      live: '     n-y---n-y-',
    });
  });

  it('lets a load that left before it finish, and then loads again', () => {
    play({
      connected: 'n-y----',
      loaded: '   ---x-B-',
      loads: '    l--l---',
      shown: '    x----B-',
    });
  });

  it('causes no second load by being true at the start', () => {
    play({
      connected: 'y---',
      loaded: '   -x--',
      loads: '    l---',
      live: '     ny--',
    });
  });

  it('counts as false until it has spoken', () => {
    const remote = { save: () => NEVER, load: () => of({}), connected$: NEVER };
    expect(open({ remote }).connection.live).toBe(false);
  });

  it(
    'counts as false while the pushes are broken',
    marbles((m) => {
      const connected$ = new BehaviorSubject(true);
      const remote = { save: () => NEVER, load: () => of({}), changes$: m.hot('--#'), connected$ };
      const vm = open({ remote });
      m.hot('----z').subscribe(() => {
        expect(vm.connection.live).toBe(false);
        vm.dispose();
      });
    }),
  );

  it('is listened to only while the view-model runs, and ends no stream by failing', () => {
    const connected$ = new Subject();
    const vm = open({ remote: { ...manualRemote(), connected$ }, autoStart: false });
    const observed = [() => undefined, vm.start, vm.clear, vm.start].map((call) => {
      call();
      return connected$.observed;
    });
    connected$.error(new Error('closed'));
    vm.field('a').set(true);
    expect([observed, vm.state.status]).toEqual([[false, true, false, true], 'saving']);
  });
});

describe('connection.failure', () => {
  it('is what a save threw, for as long as it is retried', () => {
    play({
      letters: { E: new TypeError('x is not a function') },
      intent: '  -A---------',
      replies: ' --E---U---k',
      failure: ' 0-E---U---0',
    });
  });

  it('is what a load threw', () => {
    play({
      loaded: '  -U---x',
      failure: ' 0U---0',
    });
  });

  it.each([
    ['the last attempt', { replies: '--U---U' }],
    ['a refusal', { replies: '--U---R' }],
    ['discard()', { replies: '--U', calls: '----d' }],
  ])('ends with %s', (_, lanes) => {
    const options = { retry: { attempts: 2, delay: () => 3 } };
    play({ options, intent: '-A', ...lanes, failure: lanes.calls ? '0-U-0' : '0-U---0' });
  });

  it('is not set by a save that classify ends', () => {
    const remote = { save: () => throwError(() => new Error('bug')) };
    const vm = open({ remote, classify: () => 'rejected' });
    vm.field('a').set(true);
    expect([vm.connection.failure, vm.state.error.message]).toEqual([undefined, 'bug']);
  });
});

it('connection$ gives the current one, then each different one, and completes', () => {
  const load$ = new Subject();
  const vm = open({ remote: { ...manualRemote(), load: () => load$ } });
  const complete = jest.fn();
  const seen = collect(vm.connection$);
  vm.connection$.subscribe({ complete });
  vm.field('a').set(true);
  load$.next({});
  vm.serverSync$.next({ b: true });
  expect(seen.at(-1)).toBe(vm.connection);
  vm.dispose();
  expect(seen).toEqual([
    { ready: false, live: false, failure: undefined },
    { ready: true, live: true, failure: undefined },
  ]);
  expect(complete).toHaveBeenCalledTimes(1);
});
