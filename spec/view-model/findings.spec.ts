// Each of these is the smallest form of a history that broke a guarantee in the search or the simulation.
import { deep } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { Subject } from 'rxjs';
import { manualRemote, memoryStore, nextTask, open, wordCodec } from '../support/fixtures';

/** A view-model whose loads and saves the test answers by hand. */
function openByHand({ store, ...options } = {}) {
  const loads = [];
  const load = () => loads[loads.push(new Subject()) - 1];
  const { saves, save } = manualRemote();
  const storage = store && persist('doc', { store });
  return { vm: open({ remote: { save, load }, storage, ...options }), loads, saves };
}

describe('a field that a load has carried', () => {
  it.each([
    ['a push crossed that load', undefined],
    ['a push had a higher revision', (wire) => wire.revision],
  ])('is dropped by a later load, even if %s', (_, revision) => {
    const { vm, loads } = openByHand({ revision });
    vm.serverSync$.next({ a: true, revision: 2 });
    loads[0].next({ a: false, b: false, revision: 1 });
    expect(vm.state.values.a).toBe(true);

    vm.refresh();
    loads.at(-1).next({ b: false, revision: 3 });
    expect(vm.state.values.a).toBe(false);
  });
});

describe('a stored edit that is found invalid at a start', () => {
  it('still waits for the user after the next start', () => {
    const store = memoryStore();
    const copyOf = ({ items }) => memoryStore(new Map(items));
    openByHand({ store }).vm.userIntent$.next({ a: true });
    const second = copyOf(store);
    openByHand({ store: second, validate: () => ({ a: 'Not now' }) });

    const { vm, saves } = openByHand({ store: copyOf(second), validate: () => ({}) });
    expect(vm.field('a').error).toBe('Not now');
    expect(saves).toEqual([]);
  });
});

describe("another tab's edit", () => {
  it('does not come back over a later edit that was taken back before the news had its turn', () => {
    const options = { initial: { n: 0 }, store: memoryStore(), upload: 'manual' };
    const [here, there] = [openByHand(options), openByHand(options)];
    here.loads[0].next({ n: 0 });
    there.vm.userIntent$.next({ n: 1 });

    here.vm.state$.subscribe(({ values }) => values.n === 2 && here.vm.userIntent$.next({ n: 0 }));
    here.vm.userIntent$.next({ n: 2 });
    expect(here.vm.state).toMatchObject({ values: { n: 0 }, unsaved: [] });
  });
});

describe('save(), with its edit in flight,', () => {
  it('gives false when another tab discards that edit', async () => {
    const store = memoryStore();
    const [here, there] = [openByHand({ store }), openByHand({ store })];
    here.vm.userIntent$.next({ a: true });
    const result = here.vm.save();
    there.loads[0].next({ a: false });
    there.vm.discard();

    here.loads[0].next({ a: false, b: true });
    expect(await Promise.race([result, nextTask()])).toBe(false);
  });
});

describe('save(), waiting for an edit that another tab uploads,', () => {
  it('gives false when that tab turns the edit back into a draft', async () => {
    const options = { store: memoryStore(), upload: 'manual' };
    const [here, there] = [openByHand(options), openByHand(options)];
    there.vm.userIntent$.next({ a: true });
    void there.vm.save();
    there.saves[0].reply$.error({ status: 401 });
    // With no channel between them, a tab hears of the other when it next has something to store.
    here.loads[0].next({ a: false });
    const result = here.vm.save({ timeoutMs: 60_000 });

    there.vm.userIntent$.next({ b: true });
    here.vm.serverSync$.next({ b: false });
    expect(await Promise.race([result, nextTask()])).toBe(false);
  });

  it('gives false when a draft is laid over it', async () => {
    const options = { store: memoryStore(), upload: 'manual' };
    const [here, there] = [openByHand(options), openByHand(options)];
    there.vm.userIntent$.next({ a: true });
    void there.vm.save();
    here.loads[0].next({ a: false });
    const result = here.vm.save();

    here.vm.userIntent$.next({ a: false });
    expect(await result).toBe(false);
  });
});

describe('a saved list that waits for its load under a newer draft', () => {
  it('goes after that load, which is not made again and again', () => {
    const initial = { list: ['u'] };
    const { vm, loads, saves } = openByHand({ initial, shape: deep(), upload: 'manual' });
    vm.field('list').set(['u', 'v']);
    void vm.save();
    vm.field('list').set(null);
    loads[0].next({ list: ['w'] });
    expect([loads.length, saves[0]?.changes]).toEqual([1, { list: ['w', 'v'] }]);
  });
});

describe('a save that may have landed unheard, and whose edit is discarded,', () => {
  const restart = ({ items }) => openByHand({ store: memoryStore(new Map(items)) });
  let store, first;
  beforeEach(() => {
    store = memoryStore();
    first = openByHand({ store, retry: false });
    first.loads[0].next({ a: false });
    first.vm.userIntent$.next({ a: true });
    first.saves[0].reply$.error({ status: 503 });
    first.vm.discard();
  });

  it('is still in doubt after a restart, so the earlier value is sent when it is entered', () => {
    const { vm, saves } = restart(store);
    expect([vm.state.unsaved, saves]).toEqual([[], []]);
    vm.userIntent$.next({ a: false });
    expect(saves.map(({ changes }) => changes)).toEqual([{ a: false }]);
  });

  it.each([
    ['in that run', () => first],
    ['after a restart', () => openByHand({ store })],
  ])('is in doubt no longer once a load has worked %s', (_, loader) => {
    loader().loads.at(-1).next({ a: false });
    const { vm, saves } = restart(store);
    vm.userIntent$.next({ a: false });
    expect(saves).toEqual([]);
  });
});

describe("another tab's unsaved edit", () => {
  it("may still land after this tab's save of the whole value, so its undoing is sent", () => {
    const options = { store: memoryStore(), codec: wordCodec };
    const [here, there] = [openByHand(options), openByHand(options)];
    for (const { loads } of [here, there]) loads[0].next('none');
    there.vm.userIntent$.next({ b: true });
    here.vm.userIntent$.next({ a: true });
    here.saves[0].reply$.next('a');

    here.vm.userIntent$.next({ b: false });
    expect(here.saves[1]?.changes).toEqual({ b: false });
  });
});

describe('an edit back to a default that no load had confirmed', () => {
  it('is not sent once a load shows that the server holds it', () => {
    const loads = [];
    const load = () => loads[loads.push(new Subject()) - 1];
    const { saves, save } = manualRemote();
    const vm = open({ remote: { save, load, sends: 'document' }, retry: false });
    vm.userIntent$.next({ a: true });
    vm.userIntent$.next({ a: false });
    loads.at(-1).error({ status: 503 });
    expect(vm.state.unsaved).toEqual(['a']);

    void vm.save();
    loads.at(-1).next({ a: false, b: true });
    expect(vm.state.unsaved).toEqual([]);
    expect(saves).toEqual([]);
  });
});
