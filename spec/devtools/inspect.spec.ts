import fc from 'fast-check';
import { deep } from 'intent-sync';
import { explain, inspect } from 'intent-sync/devtools';
import { httpRemote } from 'intent-sync/http';
import { fakeServer } from 'intent-sync/testing';
import { throwError } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { fakeConsole, fetching, inspected, open, settled } from './support.js';

const initial = { name: '', share: false };
const withoutName = (lines) => lines.map((line) => line.replace('[intent-sync] ', ''));

describe('the log', () => {
  it('has a line for each event, with its fields, outcome and cause', () => {
    const server = fakeServer(initial);
    const { vm, lines } = inspected({ initial, remote: server.connect() });
    server.failNextSave({ status: 503, message: 'Back soon' });
    vm.field('share').set(true);
    void vm.save();
    vm.field('share').set(true);
    server.change({ name: 'Ada' });
    vm.serverSync$.next({ share: 'perhaps' });

    expect(withoutName(lines)).toEqual([
      'start → starting',
      'storage → idle',
      'loaded → idle',
      'intent share → saving',
      'upload share → saving',
      'failed share → offline (retry, 503: Back soon)',
      'save → saving',
      'upload share → saving',
      'saved share → idle',
      'intent share → idle (ignored: no change)',
      'sync name → idle',
      'sync → idle (Invalid message: share must be a boolean)',
    ]);
  });

  it('starts with the name, and goes to the global console by default', () => {
    const log = jest.spyOn(console, 'log').mockImplementation(() => undefined);
    const vm = open({ initial });
    const subscription = inspect(vm, { name: 'settings' });
    vm.field('share').set(true);
    subscription.unsubscribe();
    vm.field('share').set(false);
    expect(log.mock.calls).toEqual([['[settings] intent share → idle']]);
    log.mockRestore();
  });

  it("keeps a server's text on its own line", () => {
    const save = () =>
      throwError(() => ({ status: 422, message: 'No\n[intent-sync] saved\u001b[2J' }));
    const { vm, lines } = inspected({ initial, remote: { save } });
    vm.field('share').set(true);
    expect(lines.at(-1)).toContain('No [intent-sync] saved');
    expect([...lines, explain(vm)].join()).not.toMatch(/\p{Cc}/u);
  });

  it('goes on through the last save after dispose(), and then ends', () => {
    const server = fakeServer(initial);
    const { vm, lines, subscription } = inspected({
      initial,
      remote: server.connect(),
      debounceMs: 400,
    });
    server.hold();
    vm.field('name').set('Ada');
    vm.dispose();
    expect(subscription.closed).toBe(false);
    server.release();
    expect(lines.at(-1)).toContain('saved name');
    expect(subscription.closed).toBe(true);
    expect(inspect(vm, { console: fakeConsole() }).closed).toBe(true);
  });
});

describe('the Redux DevTools', () => {
  let connection;
  let connect;
  beforeEach(() => {
    connection = { init: jest.fn(), send: jest.fn(), unsubscribe: jest.fn() };
    connect = jest.fn(() => connection);
    Object.assign(globalThis, { __REDUX_DEVTOOLS_EXTENSION__: { connect } });
  });
  afterEach(() => Reflect.deleteProperty(globalThis, '__REDUX_DEVTOOLS_EXTENSION__'));

  it('get each event with the state after it, until the end', () => {
    const vm = open({ initial, remote: fakeServer(initial).connect() });
    const expected = [];
    vm.events$.subscribe(({ tag }) =>
      expected.push([expect.objectContaining({ type: tag }), vm.state]),
    );
    const first = vm.state;
    const subscription = inspect(vm, { name: 'settings', console: fakeConsole() });
    vm.userIntent$.next({ share: true });

    expect(connect).toHaveBeenCalledWith(expect.objectContaining({ name: 'settings' }));
    expect(connection.init.mock.calls).toEqual([[first]]);
    expect(connection.send.mock.calls).toEqual(expected);
    expect(connection.send.mock.calls[0][0].patch).toEqual({ share: true });
    subscription.unsubscribe();
    expect(connection.unsubscribe).toHaveBeenCalledTimes(1);
  });

  it.each([
    [
      "a client's error",
      {
        save: () =>
          throwError(() => ({ status: 401, config: { headers: { authorization: 'hunter2' } } })),
      },
    ],
    [
      'a bad header',
      httpRemote('/a', {
        fetch: fetching(() => [200, {}]),
        headers: () => ({ authorization: 'hunter2\nx' }),
      }),
    ],
  ])('get no header out of %s, and nor does the log', async (_, remote) => {
    const { vm, lines, warnings } = inspected({ initial, remote });
    vm.field('share').set(true);
    await settled();
    expect(lines.join()).toContain('failed share');
    expect(
      JSON.stringify([lines, warnings, explain(vm), connection.send.mock.calls]),
    ).not.toContain('hunter2');
  });
});

it('changes no state and no request', () => {
  const document = { profile: { name: '', age: 0 }, keys: {} };
  const MOVES = {
    n: ({ vm }) => vm.field('profile.name').set(`${vm.state.values.profile.name}x`),
    k: ({ vm }) => vm.field('keys.a').set(!vm.state.values.keys.a),
    p: ({ server }) => server.change({ profile: { name: 'Ada', age: 36 } }),
    o: ({ server }) => server.failNextSave(503),
    r: ({ server }) => server.failNextSave(422),
    l: ({ server }) => server.failNextLoad(),
    f: ({ vm }) => vm.refresh(),
    s: ({ vm }) => void vm.save(),
    c: ({ vm }) => vm.clear(),
    z: ({ vm }) => vm.dispose(),
  };
  function transcript(script, isWatched) {
    const seen = [];
    const scheduler = new TestScheduler(() => undefined);
    scheduler.run(({ hot }) => {
      const server = fakeServer(document, { latencyMs: 2 });
      const options = { shape: deep(), debounceMs: 2, retry: { delay: () => 3 } };
      const vm = open({ initial: document, remote: server.connect(), ...options });
      if (isWatched) {
        inspect(vm, { console: fakeConsole() });
        vm.events$.subscribe(() => [explain(vm), explain(vm, 'keys.b'), explain(vm, 'nothing')]);
      }
      vm.events$.subscribe(({ tag }) => seen.push([scheduler.frame, tag, vm.state]));
      server.uploads$.subscribe(({ changes }) => seen.push([scheduler.frame, changes]));
      hot(script).subscribe((move) => MOVES[move]({ vm, server }));
    });
    return seen;
  }
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...'nnkporlfsc---'), { size: 'max', maxLength: 25 }),
      (moves) => {
        const script = `${moves.join('')} 50ms z`;
        expect(transcript(script, true)).toEqual(transcript(script, false));
      },
    ),
    { seed: 7, numRuns: 100 },
  );
});

it('refuses what is no view-model or no console, and says so', () => {
  for (const given of [undefined, null, {}, 'settings']) {
    expect(() => inspect(given as never)).toThrow(/^inspect: the first argument/);
    expect(() => explain(given as never)).toThrow(/^explain: the first argument/);
  }
  expect(() => inspect(open({ initial }), { console: {} as never })).toThrow('log and warn');
});
