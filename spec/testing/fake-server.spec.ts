import { createViewModel } from 'intent-sync';
import { fakeServer } from 'intent-sync/testing';
import { firstValueFrom, map } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { collect, open, wordCodec } from '../support/fixtures';
import { OFF, PATCHES, VALUES } from '../support/legend';

const upload = (changes) => ({
  changes,
  value: { ...OFF, ...changes },
  id: 'id',
  signal: new AbortController().signal,
});

/** What a request has come to so far: its answer, its error, or nothing. */
function outcomeOf(request$) {
  const outcome = {};
  request$.subscribe({
    next: (answer) => (outcome.answer = answer),
    error: (error) => (outcome.error = error),
  });
  return outcome;
}

describe('the time of a fakeServer', () => {
  it('is none by default', () => {
    const server = fakeServer({ a: false, b: true });
    const vm = open({ remote: server.connect() });
    vm.userIntent$.next({ a: true });
    expect(vm.state).toMatchObject({ values: VALUES.X, status: 'idle' });
    expect(server.document).toEqual(VALUES.X);
  });

  it(
    'is virtual under rxjs-marbles',
    marbles((m) => {
      const server = fakeServer(OFF, { latencyMs: 2 });
      const [mine, other] = [1, 2].map(() =>
        createViewModel({ initial: OFF, remote: server.connect() }),
      );
      const intent = ' ---A---';
      const uploads = '---A---';
      const there = '  n----y-';
      m.hot(intent, PATCHES).subscribe(mine.userIntent$);
      m.expect(server.uploads$.pipe(map(({ changes }) => changes))).toBeObservable(
        uploads,
        PATCHES,
      );
      m.expect(other.field('a').value$).toBeObservable(there, { y: true, n: false });
    }),
  );

  it("follows Jest's fake timers, and latencyMs as it changes", () => {
    jest.useFakeTimers();
    try {
      const server = fakeServer(OFF);
      const vm = open({ remote: server.connect() });
      server.latencyMs = 500;
      vm.userIntent$.next({ a: true });
      jest.advanceTimersByTime(499);
      expect([vm.state.status, server.document]).toEqual(['saving', OFF]);
      jest.advanceTimersByTime(1);
      expect([vm.state.status, server.document]).toEqual(['idle', VALUES.A]);
    } finally {
      jest.useRealTimers();
    }
  });

  it('is real otherwise', async () => {
    const server = fakeServer(OFF, { latencyMs: 5 });
    const vm = open({ remote: server.connect() });
    vm.userIntent$.next({ a: true });
    expect(server.document).toEqual(OFF);
    expect(await vm.save()).toBe(true);
    expect(await firstValueFrom(server.connect().load())).toEqual(VALUES.A);
  });
});

describe('the document of a fakeServer', () => {
  it('is patched by the changes, and each upload is logged', () => {
    const server = fakeServer(VALUES.B);
    expect(outcomeOf(server.connect().save(upload({ a: true })))).toEqual({ answer: VALUES.X });
    expect(server.uploads).toEqual([{ changes: { a: true }, value: VALUES.A, id: 'id' }]);
  });

  it("is replaced by a codec's value", () => {
    const server = fakeServer('b');
    const vm = open({ remote: server.connect(), codec: wordCodec });
    vm.userIntent$.next({ a: true });
    expect(server.document).toBe('all');
    server.change('none');
    expect(vm.state.values).toEqual(OFF);
  });

  it("is replaced by a codec's value when that is an object too", () => {
    const server = fakeServer({ on: [] });
    const codec = {
      encode: ({ a }) => ({ on: a ? ['a'] : [] }),
      decode: ({ on }) => ({ a: on.includes('a') }),
    };
    open({ remote: server.connect(), codec }).userIntent$.next({ a: true });
    expect(server.document).toEqual({ on: ['a'] });
  });

  it('is what adjust makes of an upload', () => {
    const server = fakeServer({ n: 0 }, { adjust: ({ n }) => ({ n: Math.min(n, 10) }) });
    const vm = open({ initial: { n: 0 }, remote: server.connect() });
    vm.userIntent$.next({ n: 99 });
    expect([server.document, vm.state.values]).toEqual([{ n: 10 }, { n: 10 }]);
  });

  it('shares no object with anyone', () => {
    const document = { tags: [] };
    const server = fakeServer(document);
    document.tags.push('from the test');
    server.document.tags.push('from a reader');
    outcomeOf(server.connect().load()).answer.tags.push('from a client');
    expect(server.document).toEqual({ tags: [] });
  });
});

describe('the pushes of a fakeServer', () => {
  it('tell the other clients of a save', () => {
    const server = fakeServer(OFF);
    const remotes = [server.connect(), server.connect()];
    const pushes = remotes.map(({ changes$ }) => collect(changes$));
    remotes[0].save(upload({ a: true })).subscribe();
    expect(pushes).toEqual([[], [VALUES.A]]);
  });

  it('tell of change(), unless it is silent', () => {
    const server = fakeServer(OFF);
    const pushes = collect(server.connect().changes$);
    server.change({ a: true }, { silent: true });
    server.change({ b: true });
    expect(pushes).toEqual([VALUES.X]);
  });

  it('stay in order when a client saves on hearing one', () => {
    const server = fakeServer(OFF);
    const eager = server.connect();
    eager.changes$.subscribe(() => eager.save(upload({ b: true })).subscribe());
    const pushes = collect(server.connect().changes$);
    server.change({ a: true });
    expect(pushes).toEqual([VALUES.A, VALUES.X]);
  });
});

describe('the failures of a fakeServer', () => {
  it('befall the next saves in the order given, and change nothing', () => {
    const server = fakeServer(OFF);
    const { save, load } = server.connect();
    const custom = { status: 422, fields: ['a'] };
    server.failNextSave();
    server.failNextSave(custom);
    expect(outcomeOf(save(upload({ a: true }))).error).toMatchObject({ status: 503 });
    expect(outcomeOf(load())).toEqual({ answer: OFF });
    expect(outcomeOf(save(upload({ a: true }))).error).toBe(custom);
    expect(outcomeOf(save(upload({ b: true })))).toEqual({ answer: VALUES.B });
    expect(server.uploads).toHaveLength(3);
  });

  it('may lose only the reply', () => {
    const server = fakeServer(OFF);
    server.failNextSave(0, { applied: true });
    expect(outcomeOf(server.connect().save(upload({ a: true }))).error).toMatchObject({
      status: 0,
    });
    expect(server.document).toEqual(VALUES.A);
  });

  it('befall the next load', () => {
    const server = fakeServer(OFF);
    server.failNextLoad();
    const [first, second] = [1, 2].map(() => outcomeOf(server.connect().load()));
    expect([first.error.status, second.answer]).toEqual([503, OFF]);
  });

  it('befall what refuse() picks, until it is lifted', () => {
    const server = fakeServer(OFF);
    const { save } = server.connect();
    const lift = server.refuse(({ changes }) => changes.a === true);
    expect(outcomeOf(save(upload({ a: true }))).error).toMatchObject({ status: 422 });
    expect(outcomeOf(save(upload({ b: true })))).toEqual({ answer: VALUES.B });
    lift();
    expect(outcomeOf(save(upload({ a: true })))).toEqual({ answer: VALUES.X });
  });
});

describe('an outage of a fakeServer', () => {
  it("fails one client's requests and pushes, open and new, with status 0", () => {
    const server = fakeServer(OFF, { latencyMs: 1000 });
    const remote = server.connect();
    const others = outcomeOf(server.connect().changes$);
    const before = [outcomeOf(remote.load()), outcomeOf(remote.changes$)];
    remote.goOffline();
    server.latencyMs = 0;
    const after = [outcomeOf(remote.save(upload({ a: true }))), outcomeOf(remote.changes$)];
    expect([...before, ...after].map(({ error }) => error.status)).toEqual([0, 0, 0, 0]);
    expect([server.document, others]).toEqual([OFF, {}]);
  });

  it('ends with a view-model caught up in both directions', () => {
    const server = fakeServer(OFF);
    const remote = server.connect();
    const vm = open({ remote, online$: remote.online$ });
    remote.goOffline();
    vm.userIntent$.next({ a: true });
    server.change({ b: true });
    expect(vm.state).toMatchObject({ values: VALUES.A, status: 'offline' });
    remote.goOnline();
    expect([vm.state.values, server.document]).toEqual([VALUES.X, VALUES.X]);
    server.change({ b: false });
    expect(vm.state.values).toEqual(VALUES.A);
  });
});

describe('the held requests of a fakeServer', () => {
  function holding() {
    const server = fakeServer(OFF);
    const remote = server.connect();
    server.hold();
    return {
      server,
      remote,
      load: outcomeOf(remote.load()),
      save: outcomeOf(remote.save(upload({ a: true }))),
    };
  }

  it('wait until release() answers them in order and ends the holding', () => {
    const { server, remote, load, save } = holding();
    expect(server.held.map(({ kind }) => kind)).toEqual(['load', 'save']);
    expect([load, save, server.document]).toEqual([{}, {}, OFF]);
    server.release();
    expect([load.answer, save.answer, server.held]).toEqual([OFF, VALUES.A, []]);
    expect(outcomeOf(remote.load())).toEqual({ answer: VALUES.A });
  });

  it('can be answered out of order', () => {
    const { server, load } = holding();
    server.held[1].release();
    server.held[0].release();
    expect(load.answer).toEqual(VALUES.A);
  });

  it('can be applied now and answered later, and land once', () => {
    const { server, load, save } = holding();
    for (const request of server.held) request.apply();
    server.change({ a: false });
    expect([load, save]).toEqual([{}, {}]);
    server.release();
    expect([load.answer, save.answer, server.document]).toEqual([OFF, VALUES.A, OFF]);
  });

  it('can be failed before they land, or after', () => {
    const [before, after] = [holding(), holding()];
    before.server.held[1].fail();
    after.server.held[1].apply();
    after.server.held[1].fail(504);
    expect([before.save.error.status, before.server.document]).toEqual([503, OFF]);
    expect([after.save.error.status, after.server.document]).toEqual([504, VALUES.A]);
  });

  it('can land after their client has given up', () => {
    const { server, remote, save } = holding();
    remote.goOffline();
    server.release();
    expect([save.error.status, server.document]).toEqual([0, VALUES.A]);
  });
});

describe('a fakeServer of nested objects', () => {
  const document = { user: { name: 'Ada', links: { home: 'a', work: 'b' } }, tags: ['x'] };
  const changes = { user: { links: { home: null, blog: { url: 'c', note: null } } }, tags: ['y'] };
  const merged = { user: { name: 'Ada', links: { work: 'b', blog: { url: 'c' } } }, tags: ['y'] };

  it.each([
    ['replaces each top-level key by default', {}, changes, undefined],
    ['merges them with merges, and removes what is null', { merges: true }, merged, 'leaves'],
  ])('%s, in a save and in change()', (_, options, result, sends) => {
    const [one, two] = [fakeServer(document, options), fakeServer(document, options)];
    const remote = one.connect();
    expect([outcomeOf(remote.save(upload(changes))).answer, remote.sends]).toEqual([result, sends]);
    two.change(changes);
    expect(two.document).toEqual(result);
  });
});
