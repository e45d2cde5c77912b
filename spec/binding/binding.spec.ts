import { binding, confirmSet, didSet, willSet } from 'intent-sync';
import { BehaviorSubject } from 'rxjs';
import { collect, manualRemote, nextTask, open, unhandledDuring } from '../support/fixtures';

/** Each gives a binding, and a way to move its value from elsewhere. */
const SOURCES = {
  'a plain binding'(initial) {
    const value$ = new BehaviorSubject(initial);
    const set = (value) => value$.next(value);
    return [binding({ get: () => value$.value, value$, set }), set];
  },
  'a field'(initial) {
    const vm = open({ initial: { n: initial } });
    return [vm.field('n'), (n) => vm.serverSync$.next({ n })];
  },
};

/** An `allow` whose answers the test gives later. */
function questions() {
  const asked = [];
  return { asked, allow: () => new Promise((answer, reject) => asked.push({ answer, reject })) };
}

describe.each(Object.entries(SOURCES))('over %s', (_, create) => {
  describe.each([willSet, didSet, confirmSet])('%p', (wrapper) => {
    it('reads and follows its source', () => {
      const [source, push] = create(0);
      const wrapped = wrapper(source, () => true);
      const values = collect(wrapped.value$);
      [1].forEach(wrapped.set);
      push(2);
      expect([wrapped.value, source.value, values]).toEqual([2, 2, [0, 1, 2]]);
    });

    it('does not react to its creation, the server, another writer or an equal value', () => {
      const [source, push] = create([0]);
      const action = jest.fn();
      const wrapped = wrapper(source, action);
      wrapped.value$.subscribe();
      push([1]);
      source.set([2]);
      wrapped.set([2]);
      expect(action).not.toHaveBeenCalled();
    });

    it('lets what its action throws reach the caller', () => {
      const [source] = create(0);
      expect(() => wrapper(source, () => JSON.parse('{')).set(1)).toThrow(SyntaxError);
      expect(source.value).toBe(wrapper === didSet ? 1 : 0);
    });
  });

  it('willSet acts before the write and didSet after it, the outer one outermost', () => {
    const [source] = create(0);
    const log = [];
    const note = (name) => (a, b) => log.push(`${name}(${a}, ${b}) at ${source.value}`);
    const inner = didSet(willSet(source, note('inner will')), note('inner did'));
    didSet(willSet(inner, note('outer will')), note('outer did')).set(1);
    expect(log).toEqual([
      'outer will(1, 0) at 0',
      'inner will(1, 0) at 0',
      'inner did(1, 0) at 1',
      'outer did(1, 0) at 1',
    ]);
  });

  describe('confirmSet', () => {
    it('moves at once on a synchronous yes, and not on a no', () => {
      const guarded = confirmSet(create(0)[0], (next) => next < 10);
      guarded.set(1);
      guarded.set(99);
      expect(guarded.value).toBe(1);
    });

    it.each([
      ['a yes', ({ answer }) => answer(true), 1],
      ['a no', ({ answer }) => answer(false), 0],
      ['a rejection', ({ reject }) => reject(new Error('closed')), 0],
    ])('waits for %s', async (_, respond, value) => {
      const { asked, allow } = questions();
      const guarded = confirmSet(create(0)[0], allow);
      guarded.set(1);
      await nextTask();
      expect(guarded.value).toBe(0);
      respond(asked[0]);
      await nextTask();
      expect(guarded.value).toBe(value);
    });

    it.each([[[0, 1]], [[1, 0]]])(
      'lets the later set win when the answers come as %j',
      async (order) => {
        const { asked, allow } = questions();
        const guarded = confirmSet(create(0)[0], allow);
        const values = collect(guarded.value$);
        guarded.set(1);
        guarded.set(2);
        for (const index of order) asked[index].answer(true);
        await nextTask();
        expect(values).toEqual([0, 2]);
      },
    );

    it('voids a question when the value is set back', async () => {
      const { asked, allow } = questions();
      const guarded = confirmSet(create(0)[0], allow);
      guarded.set(1);
      guarded.set(0);
      asked[0].answer(true);
      await nextTask();
      expect(guarded.value).toBe(0);
    });

    it.each([willSet, didSet])(
      'makes an outer %p act on a late yes, and not on a no',
      async (wrapper) => {
        const action = jest.fn();
        const wrapped = wrapper(
          confirmSet(create(0)[0], async (next) => next < 10),
          action,
        );
        for (const next of [99, 1]) {
          wrapped.set(next);
          await nextTask();
        }
        expect(action.mock.calls).toEqual([[1, 0]]);
      },
    );
  });
});

describe('a wrapped field', () => {
  it('keeps its status$', () => {
    const field = open().field('a');
    expect(
      didSet(
        confirmSet(field, () => true),
        () => undefined,
      ).status$,
    ).toBe(field.status$);
  });

  it('does not call didSet for a set that the lock ignores', () => {
    const vm = open({ remote: manualRemote(), lock: true });
    const action = jest.fn();
    vm.userIntent$.next({ b: true });
    didSet(vm.field('a'), action).set(true);
    expect(action).not.toHaveBeenCalled();
  });

  it.each([willSet, didSet])(
    'calls %p for each set that waits its turn inside a subscriber',
    (wrapper) => {
      const vm = open();
      const action = jest.fn();
      const wrapped = wrapper(vm.field('a'), action);
      vm.field('b').changes$.subscribe(() => [true, true, false].forEach(wrapped.set));
      vm.serverSync$.next({ b: true });
      expect(action.mock.calls).toEqual([
        [true, false],
        [false, true],
      ]);
    },
  );

  it('reports an action that throws while waiting its turn, and drops no edit behind it', async () => {
    const vm = open({ initial: { a: false, b: false, c: false } });
    const wrapped = didSet(vm.field('a'), () => JSON.parse('{'));
    const unhandled = await unhandledDuring(() => {
      const subscription = vm.field('b').changes$.subscribe(() => {
        wrapped.set(true);
        vm.userIntent$.next({ c: true });
      });
      vm.serverSync$.next({ b: true });
      subscription.unsubscribe();
    });
    expect(unhandled).toHaveLength(1);
    expect(vm.state.values).toEqual({ a: true, b: true, c: true });
  });

  it('lets confirmSet withdraw, unasked, an edit that is not shown yet', () => {
    const vm = open({ remote: manualRemote(), optimistic: false, upload: 'manual' });
    const guarded = confirmSet(vm.field('a'), (next) => next);
    guarded.set(true);
    guarded.set(false);
    expect(vm.state.unsaved).toEqual([]);
  });
});
