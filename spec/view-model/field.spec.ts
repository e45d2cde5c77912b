import { persist } from 'intent-sync/storage';
import { collect, manualRemote, memoryStore, open } from '../support/fixtures';
import { play } from '../support/play';

const origins = ({ changes }) => changes.map(({ origin }) => origin);

describe('a field', () => {
  it('reads the shown value, and its set() is an intent', () => {
    const remote = manualRemote();
    const { field } = open({ remote });
    const { set } = field('a');
    set(true);
    expect(field('a').value).toBe(true);
    expect(remote.saves).toMatchObject([{ changes: { a: true } }]);
  });

  it('is the same object each time, so that a template may ask for it', () => {
    const vm = open({ initial: { 7: false } });
    expect(vm.field(7)).toBe(vm.field('7'));
  });

  it('emits its value on subscribing, then each different one, and nothing for other fields', () => {
    const vm = open({ initial: { tags: [], b: false }, remote: manualRemote() });
    const values = collect(vm.field('tags').value$);
    vm.userIntent$.next({ b: true });
    vm.serverSync$.next({ tags: [] });
    vm.userIntent$.next({ tags: ['x'] });
    vm.serverSync$.next({ tags: ['y'] });
    expect(values).toEqual([[], ['x']]);
  });

  it('may be one that the document does not have yet', () => {
    const vm = open({ initial: {} });
    const values = collect(vm.field('later').value$);
    vm.serverSync$.next({ later: 1 });
    vm.clear();
    expect(values).toEqual([undefined, 1, undefined]);
  });
});

describe('field.changes$', () => {
  it('gives the value, the one before and the origin, and nothing on subscribing', () => {
    const { changes } = play({
      intent: '  -A-----',
      replies: ' ---k---',
      sync: '    -----a-',
    });
    expect(changes).toEqual([
      { value: true, previous: false, origin: 'user' },
      { value: false, previous: true, origin: 'server' },
    ]);
  });

  it('credits a load, and a reply that differs, to the server', () => {
    expect(
      origins(
        play({
          loaded: '  -A-----',
          intent: '  ---a---',
          replies: ' -----A-',
        }),
      ),
    ).toEqual(['server', 'user', 'server']);
  });

  it('credits to the server a field that only the reply names', () => {
    expect(
      origins(
        play({
          intent: '  -B---',
          replies: ' ---X-',
        }),
      ),
    ).toEqual(['server']);
  });

  it('calls a refusal, a discard() and a clear() rollbacks', () => {
    const result = play({
      options: { debounceMs: 2 },
      intent: '  -A---A--A--',
      replies: ' ----R------',
      calls: '   ------d--c-',
    });
    expect(origins(result)).toEqual(['user', 'rollback', 'user', 'rollback', 'user', 'rollback']);
  });

  it('credits a push after a rollback to the server', () => {
    expect(
      origins(
        play({
          intent: '  -A-----',
          replies: ' ---R---',
          sync: '    -----A-',
        }),
      ),
    ).toEqual(['user', 'rollback', 'server']);
  });

  it('credits the user when, without optimism, the confirmed edit shows', () => {
    expect(
      origins(
        play({
          options: { optimistic: false },
          intent: '  -A---',
          replies: ' ---k-',
        }),
      ),
    ).toEqual(['user']);
  });

  it('credits a restored value to the store', () => {
    const store = memoryStore();
    play({
      options: { storage: persist('doc', { store }) },
      sync: '    -A',
    });
    const result = play({
      options: { storage: persist('doc', { store }), autoStart: false },
      calls: '   -g',
    });
    expect(origins(result)).toEqual(['storage']);
  });
});

describe('field.status$', () => {
  it('goes from saved through unsaved and saving to saved', () => {
    play({
      options: { debounceMs: 2 },
      intent: '  -A----',
      replies: ' -----k',
      field: '   ku-s-k',
    });
  });

  it('is unsaved while another field is being saved, and between tries', () => {
    play({
      intent: '  -B-A---------',
      replies: ' -----k-U----k',
      field: '   k--u-s-u--s-k',
    });
  });

  it('is failed until the error is dismissed', () => {
    play({
      intent: '  -A-----',
      replies: ' ---R---',
      calls: '   -----m-',
      field: '   ks-f-k-',
    });
  });

  it('is failed when the save is given up', () => {
    play({
      options: { retry: false },
      intent: '  -A-----',
      replies: ' ---U---',
      calls: '   -----m-',
      field: '   ks-f-u-',
    });
  });

  it('stops being failed on an intent that is made during another save', () => {
    play({
      intent: '  -A-B---b-',
      replies: ' -----R---',
      field: '   ks---f-k-',
    });
  });

  it('is not touched by the fate of another field', () => {
    play({
      intent: '  -B---',
      replies: ' ---R-',
      field: '   k----',
    });
  });
});
