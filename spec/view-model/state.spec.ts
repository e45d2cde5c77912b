import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import { marbles } from 'rxjs-marbles/jest';
import { collect, manualRemote, memoryStore, nextTask, open } from '../support/fixtures';
import { OFF, VALUES } from '../support/legend';
import { play } from '../support/play';

describe('state$', () => {
  it(
    'is plain data, fit for a marble test',
    marbles((m) => {
      const server = fakeServer(OFF, { latencyMs: 2 });
      const vm = createViewModel({ initial: OFF, remote: server.connect() });
      const i = { values: OFF, status: 'idle', loading: false, unsaved: [], error: null };
      const intent = '---a---';
      const states = 'l-is-d-';
      m.hot(intent, { a: { a: true } }).subscribe(vm.userIntent$);
      m.expect(vm.state$).toBeObservable(states, {
        i,
        l: { ...i, loading: true },
        s: { ...i, values: VALUES.A, status: 'saving', unsaved: ['a'] },
        d: { ...i, values: VALUES.A },
      });
    }),
  );

  it('gives a new subscriber the current state, the same object as state', () => {
    const vm = open();
    vm.serverSync$.next({ a: true });
    const states = collect(vm.state$);
    expect(states).toHaveLength(1);
    expect(states[0]).toBe(vm.state);
  });

  it('is starting while an asynchronous store is read, and an edit made then wins', async () => {
    const store = memoryStore();
    play({
      options: { storage: persist('doc', { store }) },
      sync: '    -X',
    });
    const remote = manualRemote();
    const slow = { ...store, getItem: async (key) => store.getItem(key) };
    const vm = open({ remote, storage: persist('doc', { store: slow }) });
    vm.userIntent$.next({ a: false });
    expect([vm.state.status, remote.saves]).toEqual(['starting', []]);
    await nextTask();
    expect(vm.state).toMatchObject({ values: VALUES.B, status: 'saving' });
    expect(remote.saves).toMatchObject([{ changes: { a: false } }]);
  });

  it('emits only states that differ', () => {
    const { states } = play({
      intent: '  -A--------',
      sync: '    --a-b-A---',
      calls: '   -------m-s',
    });
    expect(states.map(({ status }) => status)).toEqual(['idle', 'saving']);
  });

  it('makes one state of a patch of several fields', () => {
    play({
      intent: '  -X-----',
      replies: ' ---k---',
      sync: '    -----x-',
      shown: '   xX---x-',
    });
  });
});

describe.each([2, 40])('the state of a document of %i fields', (size) => {
  const initial = Object.fromEntries(Array.from({ length: size }, (_, i) => [`f${i}`, [i]]));

  it('keeps the same values object for as long as no field changes', () => {
    const remote = manualRemote();
    const vm = open({ initial, remote });
    vm.userIntent$.next({ f0: ['new'] });
    const { values } = vm.state;
    remote.saves[0].reply$.next({ f0: ['new'], f1: [1] });
    vm.serverSync$.next({ f1: [1] });
    expect(vm.state.status).toBe('idle');
    expect(vm.state.values).toBe(values);
  });

  it('is never mutated, even if it is first read later', () => {
    const vm = open({ initial, remote: manualRemote() });
    const states = collect(vm.state$);
    vm.userIntent$.next({ f0: 'first' });
    vm.userIntent$.next({ f0: 'second', f1: 'second' });
    const rest = { status: 'saving', loading: false, error: null };
    expect(states).toEqual([
      { ...rest, values: initial, status: 'idle', unsaved: [] },
      { ...rest, values: { ...initial, f0: 'first' }, unsaved: ['f0'] },
      { ...rest, values: { ...initial, f0: 'second', f1: 'second' }, unsaved: ['f0', 'f1'] },
    ]);
  });

  it('follows a long burst of edits, and saves the last value of each field', () => {
    const remote = manualRemote();
    const vm = open({ initial, remote });
    const expected = { ...initial };
    for (let n = 0; n < 200; n++) {
      const key = `f${(n * 7) % size}`;
      vm.field(key).set((expected[key] = n));
      expect(vm.field(key).value).toBe(n);
      if (n % 13 === 0) expect(vm.state.values).toEqual(expected);
    }
    expect([...vm.state.unsaved].sort()).toEqual(Object.keys(initial).sort());
    remote.saves[0].reply$.complete();
    expect(remote.saves[1].changes).toEqual(expected);
  });

  it('survives JSON', () => {
    const { state } = open({ initial });
    expect(JSON.parse(JSON.stringify(state))).toEqual(state);
  });

  it('keeps the object of a field that a message repeats', () => {
    const vm = open({ initial });
    vm.serverSync$.next({ f0: ['list'], f1: 1 });
    const { f0 } = vm.state.values;
    vm.serverSync$.next({ f0: ['list'], f1: 2 });
    expect(vm.state.values.f0).toBe(f0);
  });
});

describe('G7, order', () => {
  it('has the state current when the outermost next returns, and not inside a subscriber', () => {
    const vm = open();
    let inside;
    vm.field('a').changes$.subscribe(() => {
      vm.userIntent$.next({ b: true });
      inside = vm.state.values;
    });
    vm.userIntent$.next({ a: true });
    expect([inside, vm.state.values]).toEqual([VALUES.A, VALUES.X]);
  });

  it('shows every subscriber the same states when the remote answers synchronously', () => {
    const vm = open({ remote: fakeServer(OFF).connect() });
    const first = collect(vm.state$);
    vm.field('a').changes$.subscribe(() => vm.serverSync$.next({ b: true }));
    const second = collect(vm.state$);
    vm.userIntent$.next({ a: true });
    expect(first.length).toBeGreaterThan(3);
    expect(second).toEqual(first);
  });

  it('does not re-enter a subscriber that edits on its first state', () => {
    const vm = open();
    const log = [];
    vm.state$.subscribe(({ values }) => {
      log.push(`enter ${values.a}`);
      vm.userIntent$.next({ a: true });
      log.push('leave');
    });
    expect(log).toEqual(['enter false', 'leave', 'enter true', 'leave']);
  });

  it('gives one that subscribes from inside a subscriber each state once', () => {
    const vm = open();
    let inner;
    vm.state$.subscribe(({ values }) => values.a && (inner ??= collect(vm.state$)));
    vm.userIntent$.next({ a: true });
    vm.userIntent$.next({ b: true });
    expect(inner.map(({ values }) => values)).toEqual([VALUES.A, VALUES.X]);
  });

  it('takes a long chain of nested edits with no overflow of the stack', () => {
    const vm = open({ initial: { n: 0 } });
    vm.field('n').value$.subscribe((n) => n < 10_000 && vm.field('n').set(n + 1));
    expect(vm.state.values.n).toBe(10_000);
  });

  it('does not make one view-model wait for another', () => {
    const [first, second] = [open(), open()];
    let inside;
    first.field('a').changes$.subscribe(() => {
      second.userIntent$.next({ a: true });
      inside = second.state.values.a;
    });
    first.userIntent$.next({ a: true });
    expect(inside).toBe(true);
  });

  it('shows a state to all before a dispose() from a subscriber ends the streams', () => {
    const vm = open();
    vm.state$.subscribe(({ values }) => values.a && vm.dispose());
    const states = collect(vm.state$);
    vm.userIntent$.next({ a: true });
    expect(states.at(-1).values).toEqual(VALUES.A);
  });
});

describe('events$', () => {
  it('gives an intent and the end of a debounce as plain data', () => {
    jest.useFakeTimers();
    const vm = open({ remote: manualRemote(), debounceMs: 10 });
    const events = collect(vm.events$);
    vm.field('a').set(true);
    jest.advanceTimersByTime(10);
    jest.useRealTimers();
    expect(events.slice(0, 2)).toStrictEqual([
      { tag: 'intent', patch: { a: true } },
      { tag: 'due' },
    ]);
  });

  it('tags each event with its source', () => {
    const server = fakeServer(OFF);
    const vm = open({ remote: server.connect() });
    const events = collect(vm.events$);
    vm.userIntent$.next({ a: true });
    server.change({ b: true });
    vm.refresh();
    expect(events).toMatchObject([
      { tag: 'intent', patch: { a: true } },
      { tag: 'upload', changes: { a: true }, id: server.uploads[0].id },
      { tag: 'saved' },
      { tag: 'sync', wire: VALUES.X },
      { tag: 'refresh' },
      { tag: 'loaded', wire: VALUES.X },
    ]);
  });

  it('gives each event after the state that it led to', () => {
    const vm = open();
    const order = [];
    vm.events$.subscribe(() => order.push('event'));
    vm.field('a').changes$.subscribe(() => order.push('field'));
    vm.state$.subscribe(({ values }) => values.a && order.push('state'));
    vm.serverSync$.next({ a: true });
    expect(order).toEqual(['state', 'field', 'event']);
  });
});
