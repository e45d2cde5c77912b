import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import { collect, memoryStore, open } from '../support/fixtures';
import { OFF, VALUES } from '../support/legend';
import { play } from '../support/play';

describe('the scenarios on which sync code fails', () => {
  it('S1: starts with the stored value, and does not upload it', () => {
    const store = memoryStore();
    play({
      options: { storage: persist('doc', { store }) },
      sync: '    -A',
    });
    play({
      options: { storage: persist('doc', { store }) },
      shown: '   A---',
      status: '  i---',
      uploads: ' ----',
    });
  });

  it('S2: shows a push, and does not upload it', () => {
    play({
      sync: '    --A--',
      shown: '   x-A--',
      status: '  i----',
      uploads: ' -----',
    });
  });

  it('S3: uploads the same edit again after the server undid it', () => {
    play({
      intent: '  -A-----A-',
      replies: ' ---k-----',
      sync: '    -----a---',
      shown: '   xA---x-A-',
      uploads: ' -A-----A-',
    });
  });

  it('S4: keeps a saved edit when a load that left before it answers', () => {
    play({
      loads: '   l-------',
      intent: '  -A------',
      replies: ' ---k----',
      loaded: '  -----x--',
      shown: '   xA------',
      uploads: ' -A------',
    });
  });

  it('S5: follows five quick toggles with no flicker, in one request if they end as they began', () => {
    play({
      intent: '  -AaAaA-----',
      replies: ' --------A--',
      shown: '   xAxAxA-----',
      uploads: ' -A---------',
      status: '  is------i--',
    });
  });

  it('S5: needs a second request if the toggles end the other way', () => {
    play({
      intent: '  -AaAaAa------',
      replies: ' --------A--a-',
      shown: '   xAxAxAx------',
      uploads: ' -A------a----',
      status: '  is---------i-',
    });
  });

  it('S6: shows both an edit in flight and a push that crosses it, and the server ends with both', () => {
    const server = fakeServer(OFF, { latencyMs: 4 });
    play({
      options: { remote: server.connect() },
      letters: { p: () => server.change({ b: true }) },
      intent: '  -----A-----------',
      page: '    -------p---------',
      shown: '   x----A-X---------',
      status: '  i----s---i-------',
    });
    expect(server.document).toEqual({ a: true, b: true });
    expect(server.uploads).toHaveLength(1);
  });

  it('S7: retries a 503 with the same id', () => {
    const { uploads } = play({
      intent: '  -A--------',
      replies: ' ---U----k-',
      uploads: ' -A----A---',
      shown: '   xA--------',
      status: '  is-o--s-i-',
    });
    expect(uploads[1].id).toBe(uploads[0].id);
  });

  it('S8: takes back only the refused field, saves the other, and keeps the error', () => {
    const { state } = play({
      intent: '  -A-B-----',
      replies: ' -----R-k-',
      uploads: ' -A---B---',
      shown: '   xA-X-B---',
      error: '   0----R---',
      status: '  is-----e-',
    });
    expect(state.error.fields).toEqual(['a']);
    expect(state.unsaved).toEqual([]);
  });

  it.each([
    ['made offline', 'n--'],
    ['in flight', 'y--'],
  ])('S9: shows and uploads an edit that was %s when the process was killed', (_, online) => {
    const store = memoryStore();
    let disk;
    play({
      options: { storage: persist('doc', { store }) },
      letters: { k: () => (disk = new Map(store.items)) },
      online,
      intent: '  -A-',
      page: '    --k',
    });
    play({
      options: { storage: persist('doc', { store: memoryStore(disk) }) },
      shown: '   A---',
      uploads: ' A---',
      replies: ' --k-',
      status: '  s-i-',
    });
  });

  it('S10: sends the old value back when the save of the new one may have landed', () => {
    const server = fakeServer(OFF, { latencyMs: 2 });
    server.failNextSave(503, { applied: true });
    play({
      options: { remote: server.connect() },
      intent: '  ---A--a-----',
      shown: '   x--A--x-----',
      status: '  i--s-o--s-i-',
    });
    expect(server.uploads.map(({ changes }) => changes)).toEqual([{ a: true }, { a: false }]);
    expect(server.document).toEqual(OFF);
  });

  it('S11: shows a later subscriber the states in order when an earlier one edits', () => {
    const vm = open();
    vm.state$.subscribe(({ values }) => values.a && vm.userIntent$.next({ b: true }));
    const states = collect(vm.state$);
    vm.userIntent$.next({ a: true });
    expect(states.map(({ values }) => values)).toEqual([VALUES.x, VALUES.A, VALUES.X]);
  });

  it('S12: does not overwrite what another device set unheard, and shows it after the reply', () => {
    const server = fakeServer(OFF, { latencyMs: 2 });
    play({
      options: { remote: server.connect() },
      letters: { p: () => server.change({ b: true }, { silent: true }) },
      page: '    ---p-----',
      intent: '  -----A---',
      shown: '   x----A-X-',
    });
    expect(server.document).toEqual({ a: true, b: true });
  });

  it('S13: saves the good one of two intents that shared a refused upload', () => {
    const server = fakeServer(OFF, { latencyMs: 2 });
    server.refuse(({ changes }) => changes.a === true);
    play({
      options: { remote: server.connect(), debounceMs: 2 },
      intent: '  ---AB--------',
      shown: '   x--AX-----B--',
      status: '  i--u--s-----e',
    });
    expect(server.uploads.map(({ changes }) => changes)).toEqual([
      { a: true, b: true },
      { a: true },
      { b: true },
    ]);
    expect(server.document).toEqual({ a: false, b: true });
  });
});
