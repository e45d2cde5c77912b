import { cancel, cancellable } from 'intent-sync';
import { testModel } from 'intent-sync/testing';
import { NEVER, map, of, throwError, timer } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';

const IDLE = { busy: false, count: 0 };
const BUSY = { busy: true, count: 0 };

/** `fetch` starts the effect that `env` is; a number is its answer. */
const counter = (env) =>
  testModel({
    initial: IDLE,
    env,
    transduce(state, event) {
      if (event === 'fetch')
        return {
          state: { ...state, busy: true },
          effects: [cancellable('fetch', (run, signal) => run(signal))],
        };
      if (event === 'stop') return { state: { ...state, busy: false }, effects: [cancel('fetch')] };
      return { state: typeof event === 'number' ? { busy: false, count: event } : state };
    },
  });

const later = () => timer(100).pipe(map(() => 7));

describe('a test that accounts for everything', () => {
  it('passes, with state following the steps', () => {
    const model = counter(() => of(1, 2));
    model.send('nothing');
    model.send('fetch', BUSY);
    expect(model.state).toEqual(BUSY);
    model.receive(1, { busy: false, count: 1 });
    model.receive(2, (state) => ({ ...state, count: 2 }));
    model.finish();
    expect(model.state).toEqual({ busy: false, count: 2 });
  });

  it(
    'passes under rxjs-marbles',
    marbles((m) => {
      const model = counter(later);
      model.send('fetch', BUSY);
      m.flush();
      model.receive(7, { busy: false, count: 7 });
      model.finish();
      expect(m.scheduler.now()).toBe(100);
    }),
  );

  it("passes under Jest's fake timers", () => {
    jest.useFakeTimers();
    try {
      const model = counter(later);
      model.send('fetch', BUSY);
      jest.advanceTimersByTime(100);
      model.receive(7, { busy: false, count: 7 });
      model.finish();
      expect(jest.getTimerCount()).toBe(0);
    } finally {
      jest.useRealTimers();
    }
  });

  it('passes in real time, with wait()', async () => {
    const model = counter(async () => 7);
    model.send('fetch', BUSY);
    await model.wait();
    model.receive(7, { busy: false, count: 7 });
    await model.wait();
    expect(model.finish).not.toThrow();
  });

  it('passes when the effect is cancelled', () => {
    const run = jest.fn(() => NEVER);
    const model = counter(run);
    model.send('fetch', BUSY);
    model.send('stop', IDLE);
    expect(run.mock.calls[0][0].aborted).toBe(true);
    model.finish();
  });
});

describe('a test fails, and is told how to mend it,', () => {
  it('on a change that it did not assert', () => {
    expect(() => counter(() => NEVER).send('fetch')).toThrow(
      '"fetch" changed the state unasserted:\n' +
        '  state.busy: expected false, got true\n' +
        'If that is right, write send("fetch", {"busy":true,"count":0}).',
    );
  });

  it('on another state than it expected', () => {
    const model = counter(() => of(1));
    model.send('fetch', BUSY);
    expect(() => model.receive(1, { busy: false, count: 2 })).toThrow(
      /another state:\n {2}state.count: expected 2, got 1\n.*write receive\(1, /,
    );
  });

  it('on another event than it expected', () => {
    const model = counter(() => of(1));
    model.send('fetch', BUSY);
    expect(() => model.receive(2)).toThrow(/event: expected 2, got 1\n.*write receive\(1, /);
  });

  it.each([
    ['send("stop")', (model) => model.send('stop')],
    ['finish()', (model) => model.finish()],
  ])('on events that it did not receive before %s', (call, step) => {
    const model = counter(() => of(1, 2));
    model.send('fetch', BUSY);
    expect(() => step(model)).toThrow(`Before ${call}, add:\n  receive(1, ...)\n  receive(2, ...)`);
  });

  it('on receiving too early, or what will never come', () => {
    const model = counter(() => NEVER);
    expect(() => model.receive(1)).toThrow('No effect is running');
    model.send('fetch', BUSY);
    expect(() => model.receive(1)).toThrow('advance the clock, or await wait()');
  });

  it('on an effect that still runs at the end, which is then aborted', () => {
    const run = jest.fn(() => NEVER);
    const model = counter(run);
    model.send('fetch', BUSY);
    expect(model.finish).toThrow('An effect is still running, started by "fetch"');
    expect(run.mock.calls[0][0].aborted).toBe(true);
  });

  it('on waiting in vain', async () => {
    const model = counter(() => NEVER);
    model.send('fetch', BUSY);
    await expect(model.wait(1)).rejects.toThrow(
      'No event came within 1 ms from the effects of "fetch"',
    );
  });

  it('on an effect that fails, at once or later', async () => {
    const error = new Error('down');
    expect(() => counter(() => throwError(() => error)).send('fetch', BUSY)).toThrow(
      'An effect of "fetch" failed: Error: down',
    );
    const model = counter(() => Promise.reject(error));
    model.send('fetch', BUSY);
    await expect(model.wait()).rejects.toMatchObject({ cause: error });
  });

  it.each([
    ['throws', () => JSON.parse('{'), 'transduce failed on "go": SyntaxError'],
    ['returns no state', () => undefined, 'must return { state }'],
    [
      'mutates',
      (state) => (state.list.push(1), { state }),
      'not mutate:\n  state.list[0]: expected nothing, got 1',
    ],
  ])('on a transduce that %s', (_, transduce, message) => {
    expect(() => testModel({ initial: { list: [] }, transduce }).send('go')).toThrow(message);
  });

  it('on a step after finish()', () => {
    const model = counter();
    model.finish();
    expect(() => model.send('nothing')).toThrow('Call finish() last');
  });
});

describe('states are compared by structure', () => {
  const check = (expected, actual) => () =>
    testModel({ initial: 0, transduce: () => ({ state: actual }) }).send('go', expected);
  const cycle = (name) => {
    const node = { name };
    return Object.assign(node, { node });
  };

  it.each([
    ['keys in any order', { a: 1, b: 2, c: undefined }, { b: 2, a: 1 }],
    ['NaN', NaN, NaN],
    ['undefined', undefined, undefined],
    ['dates', new Date(1), new Date(1)],
    ['maps', new Map([[1, { a: 1 }]]), new Map([[1, { a: 1 }]])],
    ['errors', new Error('a'), new Error('a')],
    ['cycles', cycle('a'), cycle('a')],
  ])('alike: %s', (_, expected, actual) => {
    expect(check(expected, actual)).not.toThrow();
  });

  it.each([
    ['a number and its text', 1, '1'],
    ['a bigint and a number', 1, 1n],
    ['null and nothing', { a: null }, {}],
    ['an array and an object', [], {}],
    ['a dotted key and a path', { 'a.b': 1, a: {} }, { a: { b: 1 } }],
    ['dates', new Date(1), new Date(2)],
    ['maps', new Map([[1, 1]]), new Map([[1, 2]])],
    ['sets', new Set([1]), new Set([1, 2])],
    ['bytes', Uint8Array.of(1), Uint8Array.of(2)],
    ['errors', new Error('a'), new Error('b')],
    ['functions', { run() {} }, { run() {} }],
    ['symbols', Symbol('a'), Symbol('a')],
    ['cycles', cycle('a'), cycle('b')],
  ])('unlike: %s', (_, expected, actual) => {
    expect(check(expected, actual)).toThrow('led to another state');
  });
});
