import { createViewModel } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { NEVER, Subject, ignoreElements, merge } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { collect, manualRemote, memoryStore, open } from '../support/fixtures';
import { OFF } from '../support/legend';
import { play } from '../support/play';

describe('discard()', () => {
  it('drops the edits that wait', () => {
    play({
      options: { debounceMs: 4 },
      intent: '  -AB-------',
      calls: '   ----d-----',
      shown: '   xAX-x-----',
      status: '  iu--i-----',
      uploads: ' ----------',
    });
  });

  it('leaves the edit in flight', () => {
    play({
      intent: '  -A-B-----',
      calls: '   -----d---',
      replies: ' -------k-',
      shown: '   xA-X-A---',
      uploads: ' -A-------',
    });
  });

  it('goes back to the value in flight where a later edit had replaced it', () => {
    play({
      intent: '  -A-a-----',
      calls: '   -----d---',
      replies: ' -------R-',
      shown: '   xA-x-A-x-',
    });
  });

  it('ends the retries, and loads because the save may have landed', () => {
    play({
      intent: '  --A---------',
      replies: ' ----U-------',
      calls: '   -----d------',
      loaded: '  -x-----A----',
      loads: '   l----l------',
      uploads: ' --A---------',
      shown: '   x-A--x-A----',
      status: '  i-s-oi------',
    });
  });

  it('trusts the field again after that load', () => {
    play({
      intent: '  --A------a-',
      replies: ' ----U------',
      calls: '   -----d-----',
      loaded: '  -x-----x---',
      uploads: ' --A--------',
    });
  });

  it('does not trust a load that left before the edit was dropped', () => {
    play({
      intent: '  --A-------a-',
      replies: ' ----U-------',
      calls: '   ---r-d------',
      loaded: '  -x-----x----',
      loads: '   l--l---l----',
      uploads: ' --A-------a-',
    });
  });

  it('lets the next edit go with no back-off', () => {
    play({
      intent: '  -A--B--',
      replies: ' --U----',
      calls: '   ---d---',
      uploads: ' -A--B--',
    });
  });

  it('changes nothing when nothing is unsaved', () => {
    expect(
      play({
        calls: '   -d-m-',
      }).states,
    ).toHaveLength(1);
  });
});

describe('clear()', () => {
  it('goes back to initial, aborts the save, and ignores its reply', () => {
    const { uploads } = play({
      sync: '    -B------',
      intent: '  --A-----',
      calls: '   ----c---',
      replies: ' ------X-',
      shown: '   xBX-x---',
      status: '  i-s-i---',
    });
    expect(uploads[0].signal.aborted).toBe(true);
  });

  it('aborts the load, and does not load again by itself', () => {
    const { signals } = play({
      calls: '   --c------',
      loaded: '  ----A----',
      online: '  -----n-y-',
      loads: '   l--------',
      shown: '   x--------',
      loading: ' y-n------',
    });
    expect(signals[0].aborted).toBe(true);
  });

  it('sends nothing that waited for the debounce or a retry', () => {
    play({
      options: { debounceMs: 2 },
      intent: '  -A---B--------',
      replies: ' ----U---------',
      calls: '   ------c-----z-',
      uploads: ' ---A----------',
    });
  });

  it('forgets errors', () => {
    play({
      intent: '  -A-----',
      replies: ' ---R---',
      sync: '    ----?--',
      calls: '   -----c-',
      error: '   0--R-0-',
      field: '   ks-f-k-',
    });
  });

  it.each(['g', 'r'])('loads again on %s, start() or refresh()', (call) => {
    play({
      calls: `   --c-${call}--`,
      loaded: '  -A----B',
      loads: '   l---l--',
      shown: '   xAx---B',
    });
  });

  it('uploads the same edit again for the next account', () => {
    play({
      intent: '  -A-----A-',
      replies: ' ---k-----',
      calls: '   -----c---',
      uploads: ' -A-----A-',
    });
  });

  it('remembers being offline', () => {
    play({
      online: '  n----',
      calls: '   -c---',
      intent: '  ---A-',
      uploads: ' -----',
      status: '  i--o-',
    });
  });

  it.each([
    ['while running', () => undefined],
    ['after dispose()', (vm) => vm.dispose()],
  ])('wipes the store %s', (_, before) => {
    const store = memoryStore();
    const vm = open({ storage: persist('doc', { store }) });
    vm.userIntent$.next({ a: true });
    expect(store.items.size).toBe(1);
    before(vm);
    vm.clear();
    expect(store.items.size).toBe(0);
  });

  it('from a subscriber stops the upload of the edit that it saw', () => {
    const remote = manualRemote();
    const vm = open({ remote });
    vm.field('a').changes$.subscribe(({ value }) => value && vm.clear());
    vm.userIntent$.next({ a: true });
    expect(remote.saves).toEqual([]);
  });

  it('after dispose() stops the last save', () => {
    const { uploads } = play({
      intent: '  -AB-----',
      calls: '   ---z-c--',
      replies: ' -------k',
      uploads: ' -A------',
    });
    expect(uploads[0].signal.aborted).toBe(true);
  });
});

describe('dispose()', () => {
  it(
    'completes every stream, though a save is in flight',
    marbles((m) => {
      const vm = createViewModel({ initial: OFF, remote: { save: () => NEVER } });
      const { value$, status$, changes$ } = vm.field('a');
      const all$ = merge(
        vm.state$,
        vm.events$,
        vm.userIntent$,
        vm.serverSync$,
        value$,
        status$,
        changes$,
      );
      vm.userIntent$.next({ a: true });
      m.hot('---z').subscribe(() => vm.dispose());
      m.expect(all$.pipe(ignoreElements())).toBeObservable('---|');
    }),
  );

  it('gives a late subscriber the last state, and completes', () => {
    const vm = open();
    vm.userIntent$.next({ a: true });
    vm.dispose();
    const complete = jest.fn();
    merge(vm.state$, vm.field('a').value$).subscribe({ complete });
    expect(complete).toHaveBeenCalled();
    expect(collect(vm.field('a').value$)).toEqual([true]);
  });

  it(
    'aborts the load, and stops listening',
    marbles((m) => {
      const [load$, changes$, online$] = [m.cold('-'), m.cold('-'), m.cold('-')];
      const save$ = m.cold('------k');
      const vm = createViewModel({
        initial: OFF,
        remote: { save: () => save$, load: () => load$, changes$ },
        online$,
      });
      vm.userIntent$.next({ a: true });
      m.hot('---z').subscribe(() => vm.dispose());
      for (const source$ of [load$, changes$, online$])
        m.expect(source$).toHaveSubscriptions('^--!');
      m.expect(save$).toHaveSubscriptions('^-----!');
    }),
  );

  it('lets the save in flight finish, and sends the remaining edits once', () => {
    const { uploads } = play({
      intent: '  -A-B-----------',
      calls: '   ----z----------',
      replies: ' ------k-U------',
      uploads: ' -A----B--------',
    });
    expect(uploads.map(({ signal }) => signal.aborted)).toEqual([false, false]);
  });

  it('sends debounced edits at once', () => {
    play({
      options: { debounceMs: 9 },
      intent: '  -A-----------',
      calls: '   ---z---------',
      uploads: ' ---A---------',
    });
  });

  it('tries once more, at once, what was waiting for a retry', () => {
    play({
      intent: '  -A----------',
      replies: ' --U--U------',
      calls: '   ---z--------',
      uploads: ' -A-A--------',
    });
  });

  it('does not send twice when it is called twice', () => {
    play({
      options: { debounceMs: 9 },
      intent: '  -A--------',
      calls: '   --z-z-----',
      replies: ' ------U---',
      uploads: ' --A-------',
    });
  });

  it('sends together what a joint refusal had split', () => {
    play({
      options: { debounceMs: 1 },
      intent: '  -AB--------',
      calls: '   ----z------',
      replies: ' ------R-R--',
      uploads: ' ---X--X----',
    });
  });

  it('sends no draft in manual mode', () => {
    play({
      options: { upload: 'manual' },
      intent: '  -A-B------',
      calls: '   --s-z-----',
      replies: ' ------U---',
      uploads: ' --A-------',
    });
  });

  it('sends no refused value, and nothing while online$ says false', () => {
    play({
      options: { onReject: 'keep' },
      intent: '  -A----',
      replies: ' --R---',
      calls: '   ----z-',
      uploads: ' -A----',
    });
    play({
      online: '  n----',
      intent: '  -A---',
      calls: '   ---z-',
      uploads: ' -----',
    });
  });

  it('makes later intents, syncs and commands do nothing', () => {
    play({
      intent: '  --A--B-------',
      sync: '    ------B------',
      calls: '   ----z---r-g--',
      loaded: '  -x-----------',
      replies: ' -----------k-',
      uploads: ' --A----------',
      loads: '   l------------',
      shown: '   x-A----------',
    });
  });

  it('keeps a late discard() from dropping the remaining edits', () => {
    play({
      intent: '  -AB-----',
      calls: '   ---z-d--',
      replies: ' -------k',
      uploads: ' -A-----B',
    });
  });

  it('is also Symbol.dispose', () => {
    const vm = open();
    vm[Symbol.dispose]();
    vm.userIntent$.next({ a: true });
    expect(vm.state.values).toEqual(OFF);
  });
});

describe('the end of a run', () => {
  it('stops the pushes at dispose(), although a save is still in flight', () => {
    const changes$ = new Subject();
    const vm = open({ remote: { save: () => NEVER, changes$ } });
    vm.userIntent$.next({ a: true });
    expect(changes$.observed).toBe(true);
    vm.dispose();
    expect(changes$.observed).toBe(false);
  });

  it('lets clear() wipe the store after dispose()', () => {
    const store = memoryStore();
    const vm = open({ storage: persist('doc', { store }) });
    vm.userIntent$.next({ a: true });
    vm.dispose();
    expect(store.items.size).toBe(1);
    vm.clear();
    expect(store.items.size).toBe(0);
  });

  it('by clear() is undone by the next edit, which loads again', () => {
    play({
      loaded: ' -x-----',
      calls: '  ---c---',
      intent: ' -----A-',
      loads: '  l----l-',
    });
  });
});
