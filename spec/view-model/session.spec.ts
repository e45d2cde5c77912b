import { persist } from 'intent-sync/storage';
import { of } from 'rxjs';
import { manualRemote, memoryStore, open } from '../support/fixtures';
import { httpError } from '../support/legend';
import { play } from '../support/play';
import { eachTest, wait } from '../storage/support/world';

const letters = { F: httpError(403), T: httpError(419) };

describe('a 403 on a save', () => {
  it('keeps the edit for save() if loads are refused too', () => {
    play({
      letters,
      loaded: '  -F--F-x-',
      intent: '  --A-----',
      replies: ' ---F---k',
      calls: '   -----s--',
      uploads: ' --A--A--',
      shown: '   x-A-----',
      status: '  i-s-es-i',
    });
  });

  it.each(['F', 'N'])('keeps the edit if the load that is made for it ends in %s', (end) => {
    play({
      letters,
      intent: '  -A----',
      replies: ' --F---',
      loaded: `  ----${end}-`,
      shown: '   xA----',
      status: '  is--e-',
      error: '   0---N-',
    });
  });

  it('is a rejection if that load works', () => {
    play({
      letters,
      intent: '  -A----',
      replies: ' --F---',
      loaded: '  ----x-',
      shown: '   xA--x-',
      error: '   0---R-',
    });
  });

  it('keeps the edit if that load gets no answer', () => {
    play({
      letters,
      intent: '  -A----',
      replies: ' --F---',
      loaded: '  ----U-',
      unsaved: ' 0a----',
      error: '   0---N-',
    });
  });

  it.each([
    ['x', 'x---A--x-', 'R'],
    ['F', 'x---A----', 'N'],
  ])('after a good load is judged by another, which ends in %s', (end, shown, error) => {
    play({
      letters,
      loaded: `  ---x---${end}-`,
      intent: '  ----A----',
      replies: ' -----F---',
      loads: '   l----l---',
      shown,
      error: `   0------${error}-`,
    });
  });

  it('is a rejection after dispose() too, if the load has worked', () => {
    const store = memoryStore();
    const remote = { ...manualRemote(), load: () => of({}) };
    const vm = open({ remote, storage: persist('doc', { store }) });
    vm.field('a').set(true);
    vm.dispose();
    remote.saves[0].reply$.error(letters.F);
    expect(open({ storage: persist('doc', { store }) }).state.values.a).toBe(false);
  });

  it('is judged by a load although the last one failed for another reason', () => {
    play({
      letters,
      loaded: '  -R--x-',
      intent: '  --A---',
      replies: ' ---F--',
      shown: '   x-A-x-',
    });
  });

  it('holds back other edits while it waits', () => {
    play({
      letters,
      intent: '  -A-B--',
      replies: ' --F---',
      loaded: '  ----x-',
      uploads: ' -A--B-',
    });
  });
});

it('the intent that revives an edit after a 401 leaves a refused one held', () => {
  play({
    options: { onReject: 'keep' },
    letters: { T: { top: 1 }, Y: { b: true, top: 1 } },
    intent: '  -A-B-T',
    replies: ' --R-N-',
    uploads: ' -A-B-Y',
  });
});

it('a 419 keeps the edit, although the load worked', () => {
  play({
    letters,
    loaded: '  -x---',
    intent: '  --A--',
    replies: ' ---T-',
    unsaved: ' 0-a--',
    error: '   0--N-',
  });
});

describe('save(), once the user has signed in again,', () => {
  it.each(['N', 'F', 'T'])('repeats a load that ended in %s', (end) => {
    play({
      letters,
      loaded: `  -${end}--B-`,
      calls: '   ---s--',
      loads: '   l--l--',
      shown: '   x---B-',
    });
  });

  it.each(['x', 'R'])('does not repeat one that ended in %s', (end) => {
    play({
      loaded: `  -${end}--`,
      calls: '   --s-',
      loads: '   l---',
    });
  });

  it('does not replace a load that is under way', () => {
    play({
      loaded: '  -N---',
      calls: '   --rs-',
      loads: '   l-l--',
    });
  });
});

it('a save that gets through repeats a load that ended in a 401', () => {
  play({
    loaded: '  -N---X',
    intent: '  --A---',
    replies: ' ---k--',
    loads: '   l--l--',
    shown: '   x-A--X',
  });
});

describe('a start in an expired session', () => {
  let server, start;
  eachTest((world) => ({ server, open: start } = world));

  it.each([false, true])('keeps the stored edit (dispose() meanwhile: %s)', async (isDisposed) => {
    const first = start();
    first.edit({ a: true });
    first.kill();
    server.status = server.loadStatus = 403;
    const second = start();
    if (isDisposed) second.dispose();
    await wait(100);
    second.kill();
    server.status = server.loadStatus = 0;
    server.saved = [];
    start();
    await wait(100);
    expect(server.saved).toEqual([{ a: true }]);
  });
});
