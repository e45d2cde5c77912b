import { EMPTY, of } from 'rxjs';
import { manualRemote, open } from '../support/fixtures';
import { play } from '../support/play';

describe('G1, no echo', () => {
  it('uploads no load', () => {
    play({
      loaded: '  --A--',
      shown: '   x-A--',
      uploads: ' -----',
    });
  });

  it('lets the reply win over what was sent, with no new upload', () => {
    play({
      intent: '  -A----',
      replies: ' ---a--',
      shown: '   xA-x--',
      uploads: ' -A----',
      status: '  is-i--',
    });
  });

  it('uploads no rollback', () => {
    play({
      intent: '  -A----',
      replies: ' ---R--',
      shown: '   xA-x--',
      uploads: ' -A----',
    });
  });

  it('keeps a pushed field out of the next upload', () => {
    play({
      sync: '    -B---',
      intent: '  ---A-',
      uploads: ' ---A-',
    });
  });

  it('uploads nothing when a control writes a pushed value back', () => {
    const remote = manualRemote();
    const vm = open({ remote });
    vm.field('a').value$.subscribe(vm.field('a').set);
    vm.serverSync$.next({ a: true });
    expect(vm.state.values.a).toBe(true);
    expect(remote.saves).toEqual([]);
  });
});

describe('G2, no lost edit', () => {
  it('lists an edit as unsaved until it is confirmed', () => {
    play({
      intent: '  -A-B---------',
      replies: ' -----k-U----k',
      unsaved: ' 0a-x-b------0',
    });
  });

  it('uploads the same edit again after a rollback', () => {
    play({
      intent: '  -A---A-',
      replies: ' ---R---',
      shown: '   xA-x-A-',
      uploads: ' -A---A-',
    });
  });

  it('uploads the same edit again after a reply inverted it', () => {
    play({
      intent: '  -A---A-',
      replies: ' ---a---',
      shown: '   xA-x-A-',
      uploads: ' -A---A-',
    });
  });

  it('sends a waiting edit although a push briefly agreed with it', () => {
    play({
      intent: '  -B-A------',
      sync: '    ----A-a---',
      replies: ' --------k-',
      uploads: ' -B------A-',
      shown: '   xB-X------',
    });
  });
});

describe('G4, no clobber', () => {
  it('names only the fields that an intent changed, and offers the whole document as value', () => {
    play({
      sync: '    -B---',
      intent: '  ---X-',
      uploads: ' ---A-',
      wire: '    ---X-',
    });
  });

  it('does not take back a later edit of the refused field', () => {
    play({
      options: { initial: { n: 0 } },
      letters: { 0: { n: 0 }, 1: { n: 1 }, 2: { n: 2 } },
      intent: '  -1-2-----',
      replies: ' -----R-k-',
      shown: '   01-2-----',
      uploads: ' -1---2---',
    });
  });

  it('rolls back to the latest confirmed value, not to the one before the edit', () => {
    play({
      options: { initial: { n: 0 } },
      letters: { 0: { n: 0 }, 1: { n: 1 }, 2: { n: 2 } },
      intent: '  -1-----',
      sync: '    ---2---',
      replies: ' -----R-',
      shown: '   01---2-',
    });
  });
});

describe('G5, no waste', () => {
  it('has one save in flight, and sends the edits made meanwhile together', () => {
    play({
      letters: { Y: { a: false, b: true } },
      intent: '  -A-a-B-----',
      replies: ' -------k-k-',
      uploads: ' -A-----Y---',
      status: '  is-------i-',
    });
  });

  it('sends nothing for an edit that leaves the value as it is', () => {
    const { states } = play({
      intent: '  -a-x-',
      uploads: ' -----',
    });
    expect(states).toHaveLength(1);
  });

  it('sends a repeated intent once', () => {
    play({
      intent: '  -A-A---A-',
      replies: ' -----k---',
      uploads: ' -A-------',
    });
  });

  it('sends nothing for an edit that was made and unmade during another save', () => {
    play({
      intent: '  -A-B-b---',
      replies: ' -------k-',
      uploads: ' -A-------',
      status: '  is-----i-',
    });
  });

  it('sends nothing for a waiting edit that the reply shows to be there already', () => {
    play({
      intent: '  -A-B---',
      replies: ' -----X-',
      uploads: ' -A-----',
      status: '  is---i-',
    });
  });

  it('compares by structure, whatever the order of keys', () => {
    play({
      options: { initial: { at: { x: 1, y: [2] } } },
      letters: { p: { at: { y: [2], x: 1 } }, q: { at: { x: 1 } } },
      intent: '  -p-q-',
      uploads: ' ---q-',
    });
  });

  it('doubts a field only until a later save of it is confirmed', () => {
    play({
      intent: '  -A--------A-',
      replies: ' ---U----k---',
      uploads: ' -A----A-----',
      status: '  is-o--s-i---',
    });
  });

  it('keeps doubting a field while another is confirmed', () => {
    play({
      options: { retry: false },
      intent: '  -A-----B---a-',
      replies: ' ---U-----k---',
      calls: '   -----d-------',
      uploads: ' -A-----B---a-',
    });
  });

  it('does not doubt a field after a plain refusal', () => {
    play({
      intent: '  -A-a----',
      replies: ' -----R--',
      uploads: ' -A------',
      unsaved: ' 0a---0--',
    });
  });
});

describe('an upload', () => {
  it('starts within the next() call', () => {
    const remote = manualRemote();
    open({ remote }).userIntent$.next({ a: true });
    expect(remote.saves).toMatchObject([{ changes: { a: true }, value: { a: true, b: false } }]);
    expect(remote.saves[0].signal.aborted).toBe(false);
  });

  it('has a new id unless it repeats the changes of a failed one', () => {
    const { uploads } = play({
      intent: '  -A---B------a---A-',
      replies: ' ---U------k---k---',
      uploads: ' -A----X-----a---A-',
    });
    expect(new Set(uploads.map(({ id }) => id)).size).toBe(4);
  });

  it('has a new id for a new edit, though it has the value of a failed one', () => {
    const { uploads } = play({
      intent: '  -A-aA--',
      replies: ' --U----',
      uploads: ' -A---A-',
    });
    expect(uploads[1].id).not.toBe(uploads[0].id);
  });

  it('has a new id when only a part of a failed one goes again', () => {
    const { uploads } = play({
      options: { debounceMs: 4 },
      intent: '  -X-----b---',
      replies: ' ------U----',
      uploads: ' -----X---A-',
    });
    expect(uploads[1].id).not.toBe(uploads[0].id);
  });

  it('does not share its id with another client', () => {
    const [first, second] = [1, 2].map(
      () =>
        play({
          intent: '  -A',
        }).uploads[0].id,
    );
    expect(first).not.toBe(second);
  });

  it('keeps the value that it left with', () => {
    const { uploads } = play({
      intent: '  -A---',
      sync: '    ---B-',
    });
    expect(uploads[0].value).toEqual({ a: true, b: false });
    expect(uploads[0].value).toBe(uploads[0].value);
  });

  it('can be spread', () => {
    const { uploads } = play({
      intent: '  -A',
    });
    expect(Object.keys({ ...uploads[0] }).sort()).toEqual(['changes', 'id', 'signal', 'value']);
  });

  it('is not aborted once it is answered', () => {
    const { uploads } = play({
      intent: '  -A---B---',
      replies: ' ---k---R-',
    });
    expect(uploads.map(({ signal }) => signal.aborted)).toEqual([false, false]);
  });
});

describe('the answer to a save', () => {
  it.each([[{ ok: true }], [{ ok: false }], [{}], [null], [''], ['OK'], [true], [204], [[]]])(
    'only confirms if it is %j',
    (receipt) => {
      play({
        letters: { r: receipt },
        intent: '  -A---',
        replies: ' ---r-',
        shown: '   xA---',
        status: '  is-i-',
        error: '   0----',
      });
    },
  );

  it('counts as the document if it has one of its fields', () => {
    const { state } = play({
      letters: { r: { b: true, by: 'me' } },
      intent: '  -A---',
      replies: ' ---r-',
    });
    expect(state.values).toEqual({ a: true, b: true, by: 'me' });
  });

  it('counts as the document if it has an edited field that initial lacks', () => {
    const { state } = play({
      letters: { n: { n: 99 }, r: { n: 10 } },
      intent: '  -n---',
      replies: ' ---r-',
    });
    expect(state.values.n).toBe(10);
  });

  it('confirms the edit, and sets an error, if it is invalid', () => {
    play({
      intent: '  -A---B---',
      replies: ' ---?---X-',
      shown: '   xA---X---',
      status: '  is-i-s-i-',
      error: '   0--?---0-',
    });
  });

  it('counts by the first value of an Observable', () => {
    play({
      options: { remote: { save: () => of({ b: true }, { a: false }) } },
      intent: '  -A-',
      shown: '   x(AX)',
    });
  });

  it('confirms when an Observable completes with no value', () => {
    play({
      options: { remote: { save: () => EMPTY } },
      intent: '  -A-',
      shown: '   xA-',
      status: '  i(si)',
    });
  });

  it('confirms when a JavaScript remote returns nothing', () => {
    play({
      options: { remote: { save() {} } },
      intent: '  -A-',
      status: '  i(si)',
    });
  });

  it('may be a promise', async () => {
    const vm = open({ remote: { save: async () => ({ b: true }) } });
    vm.userIntent$.next({ a: true });
    expect(await vm.save()).toBe(true);
    expect(vm.state.values).toEqual({ a: true, b: true });
  });

  it.each([
    [422, false],
    [200, true],
  ])('is judged by its status if it is a Response, here %i', async (status, isSaved) => {
    const vm = open({ remote: { save: async () => new Response('{}', { status }) } });
    vm.userIntent$.next({ a: true });
    expect(await vm.save()).toBe(isSaved);
    expect(vm.state.values.a).toBe(isSaved);
  });
});

describe('without a remote', () => {
  it('confirms an edit at once, debounced or not', () => {
    play({
      options: { remote: undefined, debounceMs: 5 },
      intent: '  -A-a-',
      shown: '   xA-x-',
      status: '  i----',
      unsaved: ' 0----',
    });
  });

  it('confirms by save() in manual mode', async () => {
    const { saves } = play({
      options: { remote: undefined, upload: 'manual' },
      intent: '  -A---B---',
      calls: '   ---s---d-',
      shown: '   xA---X-A-',
      status: '  iu-i-u-i-',
    });
    expect(await saves[0]).toBe(true);
  });

  it('confirms while offline too', () => {
    play({
      options: { remote: undefined },
      online: '  n--',
      intent: '  -A-',
      status: '  i--',
    });
  });
});
