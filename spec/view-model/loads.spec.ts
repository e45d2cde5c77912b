import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { EMPTY, NEVER, Subject, defer, of, throwError } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { memoryStore, nextTask, open } from '../support/fixtures';
import { OFF, PATCHES, httpError } from '../support/legend';
import { play } from '../support/play';

describe('loading', () => {
  it('happens at the start, and shows in loading but not in status', () => {
    play({
      loads: '   l----',
      loaded: '  ---A-',
      shown: '   x--A-',
      loading: ' y--n-',
      status: '  i----',
    });
  });

  it('happens again on refresh()', () => {
    play({
      calls: '   ---r---',
      loads: '   l--l---',
      loaded: '  -A---x-',
      shown: '   xA---x-',
      loading: ' yn-y-n-',
    });
  });

  it('gives up a load that refresh() has overtaken', () => {
    const { signals } = play({
      calls: '   --r---',
      loads: '   l-l---',
      loaded: '  ----A-',
      loading: ' y---n-',
    });
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  });

  it('does not happen without a load', () => {
    play({
      calls: '   -r-',
      loading: ' n--',
      error: '   0--',
    });
  });

  it.each([
    ['undefined', undefined],
    ['null', null],
    ['a 404', httpError(404)],
  ])('takes %s to mean that nothing is saved yet', (_, nothing) => {
    play({
      letters: { n: nothing },
      loaded: '  --n-----',
      loads: '   l-------',
      shown: '   x-------',
      loading: ' y-n-----',
      error: '   0-------',
    });
  });

  it('ends when an Observable completes with no value', () => {
    const vm = open({ remote: { save: () => NEVER, load: () => EMPTY } });
    expect(vm.state).toMatchObject({ loading: false, error: null });
  });

  it('counts an Observable by its first value', () => {
    const vm = open({ remote: { save: () => NEVER, load: () => of({ a: true }, { b: true }) } });
    expect(vm.state.values).toEqual({ a: true, b: false });
  });

  it('takes a promise', async () => {
    const vm = open({ remote: { save: () => NEVER, load: async () => ({ a: true }) } });
    await nextTask();
    expect(vm.state.values.a).toBe(true);
  });

  it('does not hold an upload back', () => {
    play({
      intent: '  -A---',
      loaded: '  ---x-',
      uploads: ' -A---',
    });
  });

  it('keeps an edit that equals the default, in case the load says otherwise', () => {
    play({
      options: { debounceMs: 2 },
      intent: '  -Aa------',
      loaded: '  ------A--',
      uploads: ' ------a--',
      shown: '   xAx------',
    });
  });

  it('drops such an edit once the load agrees with it', () => {
    play({
      options: { debounceMs: 2 },
      intent: '  -Aa------',
      loaded: '  ------x--',
      uploads: ' ---------',
      status: '  iu----i--',
    });
  });
});

describe('a failed load', () => {
  it('sets error, leaves status alone, and is retried until one succeeds', () => {
    play({
      loaded: '  -U----U----A-',
      loads: '   l---l----l---',
      loading: ' yn--y-n--y-n-',
      error: '   0U---------0-',
      status: '  i------------',
    });
  });

  it('backs off by the rules of a save', () => {
    play({
      options: { retry: { attempts: 3, delay: (attempt) => attempt * 2 } },
      loaded: '  -U--U----U--------',
      loads: '   l--l----l---------',
      error: '   0U----------------',
    });
  });

  it.each(['N', 'R'])('is not retried after %s', (end) => {
    play({
      loaded: `  -${end}-------`,
      error: `   0${end}-------`,
      loads: '   l--------',
      status: '  i--------',
    });
  });

  it('is retried at once by refresh()', () => {
    play({
      loaded: '  -U-A----',
      calls: '   --r-----',
      loads: '   l-l-----',
    });
  });

  it('is not cleared by a save or a push', () => {
    play({
      loaded: '  -N-------',
      intent: '  ---A-----',
      replies: ' -----X---',
      sync: '    -------b-',
      error: '   0N-------',
    });
  });

  it('is cleared by dismissError()', () => {
    play({
      loaded: '  -N---',
      calls: '   ---m-',
      error: '   0N-0-',
    });
  });

  it('stands behind a refusal, and shows again after it', () => {
    play({
      loaded: '  -N-------',
      intent: '  ---A---B-',
      replies: ' -----R---',
      error: '   0N---R-N-',
    });
  });

  it('gives way to a newer problem until that is over', () => {
    play({
      loaded: '  -N-----',
      sync: '    ---?-A-',
      error: '   0N-?-N-',
    });
  });

  it('is followed by a load that was asked for meanwhile', () => {
    play({
      intent: '  -A-------',
      sync: '    --a------',
      replies: ' ---k-----',
      loaded: '  -----N---',
      loads: '   l----l---',
    });
  });

  it('lets an edit go that waited to see whether it was needed', () => {
    play({
      options: { debounceMs: 2 },
      intent: '  -Aa------',
      loaded: '  ------N--',
      status: '  iu----i--',
    });
  });
});

describe('remote.changes$', () => {
  const retry = { delay: (attempt) => attempt * 2 };
  const remoteWith = (m, changes$) => {
    const load$ = m.cold('-(x|)', PATCHES);
    return { load$, remote: { save: () => NEVER, load: () => load$, changes$ } };
  };
  const disposeAt = (m, marble, vm) => m.hot(marble).subscribe(() => vm.dispose());

  it(
    'is shown, and unsubscribed by dispose()',
    marbles((m) => {
      const pushes = m.hot('--A-a-A', PATCHES);
      const dispose = '     -----z-';
      const listening = '   ^----!-';
      const shown = '       n-y-n|-';
      const vm = createViewModel({ initial: OFF, remote: remoteWith(m, pushes).remote });
      disposeAt(m, dispose, vm);
      m.expect(vm.field('a').value$).toBeObservable(shown, { y: true, n: false });
      m.expect(pushes).toHaveSubscriptions(listening);
    }),
  );

  it(
    'is subscribed again with back-off after an error, and a load fills each gap',
    marbles((m) => {
      const pushes = m.cold('--#');
      const { remote, load$ } = remoteWith(m, pushes);
      const listening = ['^-!', '----^-!', '----------^-!'];
      const loads = ['    ^!-', '----^!-', '----------^!-'];
      disposeAt(m, '14ms z', createViewModel({ initial: OFF, remote, retry }));
      m.expect(pushes).toHaveSubscriptions(listening);
      m.expect(load$).toHaveSubscriptions(loads);
    }),
  );

  it(
    'starts its back-off afresh once a push has come',
    marbles((m) => {
      const pushes = m.cold('-A#', PATCHES);
      const { remote } = remoteWith(m, pushes);
      disposeAt(m, '11ms z', createViewModel({ initial: OFF, remote, retry }));
      m.expect(pushes).toHaveSubscriptions(['^-!', '----^-!', '--------^-!']);
    }),
  );

  it(
    'is subscribed again at once on coming online',
    marbles((m) => {
      const pushes = m.cold('--#');
      const online$ = m.hot('---n--y', { y: true, n: false });
      const { remote } = remoteWith(m, pushes);
      const vm = createViewModel({ initial: OFF, remote, online$, retry: { delay: () => 100 } });
      disposeAt(m, '11ms z', vm);
      m.expect(pushes).toHaveSubscriptions(['^-!', '------^-!']);
    }),
  );

  it(
    'is not subscribed again while online$ says false',
    marbles((m) => {
      const pushes = m.cold('--#');
      const online$ = m.hot('-n-------y', { y: true, n: false });
      const { remote } = remoteWith(m, pushes);
      disposeAt(m, '12ms z', createViewModel({ initial: OFF, remote, online$, retry }));
      m.expect(pushes).toHaveSubscriptions(['^-!', '---------^-!']);
    }),
  );

  it(
    'is not hurried by other events',
    marbles((m) => {
      const pushes = m.cold('--#');
      const vm = createViewModel({ initial: OFF, remote: remoteWith(m, pushes).remote, retry });
      m.hot('---A', PATCHES).subscribe(vm.serverSync$);
      disposeAt(m, '7ms z', vm);
      m.expect(pushes).toHaveSubscriptions(['^-!', '----^-!']);
    }),
  );

  it(
    'is left alone once it has completed',
    marbles((m) => {
      const pushes = m.cold('--|');
      disposeAt(m, '1m z', createViewModel({ initial: OFF, remote: remoteWith(m, pushes).remote }));
      m.expect(pushes).toHaveSubscriptions('^-!');
    }),
  );

  it('is subscribed before the first load leaves, so that no change falls between', () => {
    const order = [];
    const note = (what) => defer(() => (order.push(what), NEVER));
    open({ remote: { save: () => NEVER, load: () => note('load'), changes$: note('listen') } });
    expect(order).toEqual(['listen', 'load']);
  });

  it('is dropped by clear(), and taken up again by start()', () => {
    const changes$ = new Subject();
    const vm = open({ remote: { save: () => NEVER, changes$ } });
    vm.clear();
    expect(changes$.observed).toBe(false);
    vm.start();
    expect(changes$.observed).toBe(true);
  });
});

describe('autoStart: false', () => {
  const options = { autoStart: false };

  it('loads and sends nothing before start()', () => {
    play({
      options,
      intent: '  -A-------',
      calls: '   --r-s-g--',
      loaded: '  --------x',
      loads: '   ------l--',
      uploads: ' ------A--',
      shown: '   xA-------',
      status: '  .-----s--',
    });
  });

  it('reads no store and listens to nothing before start()', () => {
    const store = memoryStore();
    const getItem = jest.spyOn(store, 'getItem');
    const [changes$, online$] = [new Subject(), new Subject()];
    const vm = open({
      ...options,
      remote: { save: () => NEVER, changes$ },
      online$,
      storage: persist('doc', { store }),
    });
    const activity = () => [getItem.mock.calls.length > 0, changes$.observed, online$.observed];
    vm.userIntent$.next({ a: true });
    expect(activity()).toEqual([false, false, false]);
    vm.start();
    expect(activity()).toEqual([true, true, true]);
  });

  it('starts once', () => {
    play({
      options,
      calls: '   -g-g-g',
      loaded: '  ----x-',
      loads: '   -l----',
      status: '  .i----',
    });
  });

  it('lets an edit made before the start win, although it equals the default', () => {
    play({
      options,
      intent: '  -a-----',
      calls: '   ---g---',
      loaded: '  -----A-',
      shown: '   x------',
      uploads: ' -----a-',
    });
  });

  it('is still starting after clear()', () => {
    play({
      options,
      intent: '  -A---B---',
      calls: '   ---c---g-',
      uploads: ' -------B-',
      status: '  .------s-',
    });
  });

  it('sends nothing on dispose()', () => {
    play({
      options,
      intent: '  -A---',
      calls: '   ---z-',
      uploads: ' -----',
    });
  });
});

describe('the notices of a remote that keeps its own connection, as httpRemote does', () => {
  function connect(load$) {
    const notices$ = new Subject();
    const load = jest.fn(() => load$);
    return { notices$, load, vm: open({ remote: { save: () => NEVER, load, notices$ } }) };
  }

  it.each([
    ['gap', 2],
    ['poll', 1],
  ])('a %s during a load makes %i in all, and a later one makes another', (notice, count) => {
    const load$ = new Subject();
    const { notices$, load } = connect(load$);
    notices$.next(notice);
    expect(load).toHaveBeenCalledTimes(1);
    load$.next(OFF);
    load$.next(OFF);
    expect(load).toHaveBeenCalledTimes(count);
    notices$.next(notice);
    expect(load).toHaveBeenCalledTimes(count + 1);
  });

  it('a poll does not cut the back-off of a failed load short', () => {
    const { notices$, load } = connect(throwError(() => httpError(503)));
    notices$.next('poll');
    expect(load).toHaveBeenCalledTimes(1);
  });

  it('an unreadable push is an invalid error until the next good message', () => {
    const { notices$, vm } = connect(of(OFF));
    const cause = new Error('not JSON');
    notices$.next(cause);
    expect(vm.state.error).toMatchObject({ kind: 'invalid', message: 'not JSON', cause });
    vm.serverSync$.next(OFF);
    expect(vm.state.error).toBeNull();
  });
});
