import { persist } from 'intent-sync/storage';
import { manualRemote, memoryStore, nextTask, open } from '../support/fixtures';
import { httpError } from '../support/legend';

/** What is on disk when a view-model is killed after `patches`, with no save answered. */
function killedAfter(patches, options = {}) {
  const store = memoryStore();
  const vm = open({ remote: manualRemote(), storage: persist('doc', { store }), ...options });
  for (const patch of patches) vm.userIntent$.next(patch);
  return memoryStore(new Map(store.items));
}

function restart(store, options = {}) {
  const remote = manualRemote();
  const vm = open({ remote, storage: persist('doc', { store }), ...options });
  return { vm, saves: remote.saves, sent: () => remote.saves.map(({ changes }) => changes) };
}

describe('after a restart', () => {
  it('an edit is sent although it equals the confirmed value', () => {
    expect(restart(killedAfter([{ a: true }, { a: false }])).sent()).toEqual([{ a: false }]);
  });

  it('separate intents go on their own when they are refused together', () => {
    const { saves, sent } = restart(killedAfter([{ a: true }, { b: true }]));
    saves[0].reply$.error(httpError(422));
    expect(sent()).toEqual([{ a: true, b: true }, { a: true }]);
  });

  it('the reply to a stored edit does not confirm a new edit of its field', () => {
    const { vm, saves, sent } = restart(killedAfter([{ a: true }, { b: true }]));
    for (const a of [false, true, false]) vm.userIntent$.next({ a, b: a });
    saves[0].reply$.complete();
    expect(sent()).toEqual([
      { a: true, b: true },
      { a: false, b: false },
    ]);
  });

  it('with no remote a stored edit is confirmed, and repeating it is no edit', () => {
    const { vm } = restart(killedAfter([{ a: true }]), { remote: undefined, upload: 'manual' });
    vm.userIntent$.next({ a: true });
    expect(vm.state).toMatchObject({ values: { a: true }, unsaved: [] });
  });

  it('one intent is refused whole', () => {
    const { vm, saves } = restart(killedAfter([{ a: true, b: true }]));
    saves[0].reply$.error(httpError(422));
    expect([saves.length, vm.state.unsaved]).toEqual([1, []]);
  });

  it('a draft is sent if the app now uploads by itself', () => {
    const store = killedAfter([{ a: true }], { upload: 'manual' });
    expect(restart(store).sent()).toEqual([{ a: true }]);
  });

  it('a stored edit that is invalid is reported, and the others go', () => {
    const { vm, sent } = restart(killedAfter([{ a: 'perhaps', b: true }]));
    expect(vm.state.error).toMatchObject({ kind: 'invalid', fields: ['a'] });
    expect(vm.state.values).toEqual({ a: false, b: true });
    expect(sent()).toEqual([{ b: true }]);
  });

  it('stored edits that a schema faults as a whole are reported, and not sent', () => {
    const schema = { '~standard': { validate: () => ({ issues: [{ message: 'not both' }] }) } };
    const { vm, sent } = restart(killedAfter([{ a: true, b: true }]), { schema });
    expect(vm.state.error.message).toBe('Invalid message: document: not both');
    expect([vm.state.values, sent()]).toEqual([{ a: false, b: false }, []]);
  });

  it('what the server said while the store was being read stands', async () => {
    const store = killedAfter([{ a: true, b: true }], { remote: undefined });
    const { vm } = restart({ ...store, getItem: async (key) => store.getItem(key) });
    vm.serverSync$.next({ a: false });
    await nextTask();
    expect(vm.state.values).toEqual({ a: false, b: true });
  });
});
