import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import { NEVER, Observable, of, take, throwError } from 'rxjs';
import { collect, manualRemote, memoryStore, open, unhandledDuring } from '../support/fixtures';
import { OFF, VALUES } from '../support/legend';
import { play } from '../support/play';

const broken = new Error('broken');
const thrower =
  (error = broken) =>
  () => {
    throw error;
  };

describe('G8, containment', () => {
  it.each(['|', '#'])('outlives a piped-in source that ends with %s', (end) => {
    play({
      intent: `  -A${end}----`,
      sync: '    ----B--',
      shown: '   xA--X--',
      error: '   0------',
    });
    play({
      sync: `    -A${end}----`,
      intent: '  ----B--',
      shown: '   xA--X--',
      error: '   0------',
    });
  });

  it('takes a second source after the first has ended, and tells of a failed one in events$', () => {
    const vm = open();
    const events = collect(vm.events$);
    of({ a: true }).subscribe(vm.userIntent$);
    throwError(() => broken).subscribe(vm.userIntent$);
    throwError(() => broken).subscribe(vm.serverSync$);
    of({ b: true }).subscribe(vm.userIntent$);
    expect(vm.state.values).toEqual(VALUES.X);
    const failed = { tag: 'sourceFailed', error: broken };
    expect(events.slice(1, 3)).toEqual([failed, failed]);
  });

  it.each([[broken], [null], ['text'], [Object.create(null)]])(
    'retries a save that throws %p',
    (error) => {
      const save = jest.fn().mockImplementationOnce(thrower(error)).mockReturnValue(NEVER);
      play({
        options: { remote: { save }, retry: { delay: () => 5 } },
        intent: '  -A-----',
        status: '  i(so)-s',
      });
      expect(save.mock.calls[1][0].changes).toEqual({ a: true });
    },
  );

  it('reports a load that throws', () => {
    const vm = open({ remote: { save: () => NEVER, load: thrower() } });
    expect(vm.state.error).toMatchObject({ kind: 'unreachable', cause: broken });
  });

  it('outlives a remote whose teardown throws', async () => {
    await unhandledDuring(() => {
      let answer;
      const reply$ = new Observable((subscriber) => {
        answer = () => subscriber.next({});
        return thrower();
      });
      const save = jest.fn().mockReturnValueOnce(reply$).mockReturnValue(of({}));
      const vm = open({ remote: { save } });
      vm.userIntent$.next({ a: true });
      answer();
      vm.userIntent$.next({ b: true });
      expect(vm.state).toMatchObject({ values: VALUES.X, status: 'idle' });
    });
  });

  it('outlives a load whose teardown throws when refresh() replaces it', async () => {
    await unhandledDuring(() => {
      const load = jest
        .fn()
        .mockReturnValueOnce(new Observable(() => thrower()))
        .mockReturnValue(of({ b: true }));
      const vm = open({ remote: { save: () => of({}), load } });
      vm.refresh();
      vm.userIntent$.next({ a: true });
      expect(vm.state).toMatchObject({ values: VALUES.X, status: 'idle' });
    });
  });

  it('outlives a codec that throws what cannot be printed', () => {
    const codec = { encode: ({ a }) => a, decode: thrower(Object.create(null)) };
    play({
      options: { codec },
      letters: { w: true },
      sync: '    -w---',
      intent: '  ---A-',
      uploads: ' ---A-',
      error: '   0?---',
    });
  });

  it('outlives a store that throws', () => {
    const store = { getItem: thrower(), setItem: thrower(), removeItem: thrower() };
    const { state } = play({
      options: { storage: persist('doc', { store }) },
      intent: '  -A---',
      replies: ' ---k-',
      uploads: ' -A---',
      status: '  is-i-',
    });
    expect(state.error).toMatchObject({ kind: 'storage', cause: broken });
  });

  it('reports a subscriber that throws, and serves the others', async () => {
    const remote = manualRemote();
    const vm = open({ remote });
    let states;
    const unhandled = await unhandledDuring(() => {
      vm.state$.subscribe(({ values }) => values.a && thrower()());
      vm.field('a').changes$.pipe(take(1)).subscribe(thrower());
      states = collect(vm.state$);
      vm.userIntent$.next({ a: true });
    });
    expect(unhandled).toEqual([broken, broken]);
    expect(states.at(-1).values).toEqual(VALUES.A);
    expect(remote.saves).toHaveLength(1);
  });

  it('is not changed by a remote that mutates its upload', () => {
    const save = (upload) => {
      upload.changes.a = upload.value.a = 'mangled';
      return of(undefined);
    };
    play({
      options: { remote: { save } },
      intent: '  -A-',
      shown: '   xA-',
    });
  });
});

describe('after dispose() and its last save', () => {
  beforeEach(() => jest.useFakeTimers());
  afterEach(() => jest.useRealTimers());

  it.each([
    ['a debounce', () => undefined],
    ['a save', () => jest.advanceTimersByTime(110)],
    ['a retry', (remote) => (remote.goOffline(), jest.advanceTimersByTime(110))],
    ['a reconnection', (remote) => remote.goOffline()],
  ])('no timer remains of %s', (_, lead) => {
    const remote = fakeServer(OFF, { latencyMs: 20 }).connect();
    const storage = persist('doc', { store: memoryStore() });
    const vm = createViewModel({ initial: OFF, remote, storage, debounceMs: 100 });
    vm.userIntent$.next({ a: true });
    lead(remote);
    expect(jest.getTimerCount()).toBeGreaterThan(0);
    vm.dispose();
    jest.advanceTimersByTime(20);
    expect(jest.getTimerCount()).toBe(0);
  });
});
