import { throwError } from 'rxjs';
import { manualRemote, open } from '../support/fixtures';
import { httpError } from '../support/legend';
import { play } from '../support/play';

afterEach(() => jest.restoreAllMocks());

describe('a save whose outcome is unknown', () => {
  it.each([undefined, 0, 399, 408, 425, 429, 500, 503, 599])(
    'is retried after status %s',
    (status) => {
      play({
        letters: { F: httpError(status) },
        intent: '  -A-------',
        replies: ' ---F----k',
        uploads: ' -A----A--',
        shown: '   xA-------',
        status: '  is-o--s-i',
        error: '   0--------',
      });
    },
  );

  it('is retried with the latest edits, which wait for the back-off', () => {
    play({
      intent: '  -A--B----',
      replies: ' ---U----k',
      uploads: ' -A----X--',
      status: '  is-o--s-i',
    });
  });

  it('is not hurried by a push or a load', () => {
    play({
      intent: '  -A-------',
      replies: ' ---U-----',
      sync: '    ----B----',
      loaded: '  -----x---',
      uploads: ' -A----A--',
    });
  });

  it('is retried although a push shows the same value', () => {
    play({
      intent: '  -A-------',
      replies: ' ---U----k',
      sync: '    ----A----',
      uploads: ' -A----A--',
    });
  });

  it('says why it waits if the reply could not be read', () => {
    play({
      letters: { F: httpError(200, { kind: 'invalid' }) },
      intent: '  -A-------------',
      replies: ' ---F----U----F-',
      status: '  is-o--s-o--s-o-',
      error: '   0--?----0----?-',
    });
    play({
      letters: { F: httpError(200, { kind: 'invalid' }) },
      intent: '  -A-------',
      replies: ' ---F----k',
      error: '   0--?----0',
    });
  });
});

describe('the back-off', () => {
  const failing = (error = httpError(503)) => {
    const save = jest.fn(() => throwError(() => error));
    return { remote: { save }, retry: undefined };
  };

  it('doubles from 1 s at the shortest', () => {
    jest.spyOn(Math, 'random').mockReturnValue(0);
    play({
      options: { retry: undefined },
      intent: '  A',
      replies: ' -U 1000ms U 2000ms U 4000ms U',
      uploads: ' A- 999ms A- 1999ms A- 3999ms A- 7999ms A',
    });
  });

  it('never exceeds 30 s, and goes on without end', () => {
    jest.spyOn(Math, 'random').mockReturnValue(0.999999);
    const options = failing();
    // 2, 4, 8 and 16 s make the first half minute; then there are two tries a minute.
    const { state } = play({
      options,
      intent: '  A 600m',
    });
    const finalFlush = 1;
    expect(options.remote.save).toHaveBeenCalledTimes(4 + 2 * 600 + finalFlush);
    expect(state).toMatchObject({ status: 'offline', unsaved: ['a'] });
  });

  it('is no shorter than retryAfterMs', () => {
    play({
      letters: { F: httpError(429, { retryAfterMs: 6 }), G: httpError(429, { retryAfterMs: 1 }) },
      intent: '  -A------------',
      replies: ' --F------G----',
      uploads: ' -A------A---A-',
    });
  });

  it('asks delay with the number of failures in a row and the error', () => {
    const F = httpError(500);
    const delay = jest.fn((attempt) => attempt * 2);
    play({
      options: { retry: { delay } },
      letters: { F },
      intent: '  -A----------B----',
      replies: ' --F--F----k--F---',
      uploads: ' -A--A----A--B--B-',
    });
    expect(delay.mock.calls.slice(0, 3)).toEqual([
      [1, F],
      [2, F],
      [1, F],
    ]);
  });

  it('is not reset by typing on', () => {
    play({
      options: { debounceMs: 1, initial: { n: 0 }, retry: { delay: (attempt) => attempt * 5 } },
      letters: { 1: { n: 1 }, 2: { n: 2 } },
      intent: '  -1---2--------------',
      replies: ' ---U-----U----------',
      uploads: ' --1-----2----------2',
    });
  });

  it('that runs out while the user types lets the edit go after the debounce', () => {
    play({
      options: { debounceMs: 3, initial: { n: 0 } },
      letters: { 1: { n: 1 }, 2: { n: 2 } },
      intent: '  -1-----2---',
      replies: ' -----U-----',
      uploads: ' ----1-----2',
    });
  });

  it('may be 0', () => {
    play({
      options: { retry: { delay: () => 0 } },
      intent: '  -A---',
      replies: ' ---U-',
      uploads: ' -A-A-',
    });
  });

  it.each([
    [
      'throws',
      () => {
        throw new Error('broken');
      },
    ],
    ['gives NaN', () => NaN],
    ['gives a negative number', () => -1],
    ['is left out', undefined],
  ])('is the default if delay %s', (_, delay) => {
    jest.spyOn(Math, 'random').mockReturnValue(0);
    play({
      options: { retry: { delay } },
      intent: '  A',
      replies: ' -U',
      uploads: ' A- 999ms A',
    });
  });

  it('stays within what a timer can count', () => {
    play({
      options: { retry: { delay: () => Infinity } },
      intent: '  A',
      replies: ' -U',
      uploads: ` A ${2 ** 31 - 1}ms A`,
    });
  });

  it('is skipped by save()', () => {
    play({
      intent: '  -A-------',
      replies: ' ---U-----',
      calls: '   ----s----',
      uploads: ' -A--A----',
    });
  });
});

describe('a back-off that ends while only held edits remain', () => {
  const options = {
    validate: ({ a }) => ({ a: a === 'perhaps' && 'No' }),
    retry: { delay: (n) => 3 * n },
  };

  it('sends nothing, and the next outage counts from the start', () => {
    play({
      options,
      intent: '  -A-?---B-----',
      replies: ' --U-----U----',
      uploads: ' -A-----B---B-',
      status: '  isou---so--s-',
    });
  });
});

describe('retry.attempts', () => {
  const options = { retry: { attempts: 2, delay: () => 3 } };

  it('counts all tries, then keeps the edit and reports unreachable', () => {
    const { state } = play({
      options,
      intent: '  -A-------------',
      replies: ' ---U----U------',
      uploads: ' -A----A--------',
      shown: '   xA-------------',
      status: '  is-o--s-e------',
      error: '   0-------U------',
    });
    expect(state.unsaved).toEqual(['a']);
    expect(state.error).toMatchObject({ fields: ['a'], cause: { status: 503 } });
  });

  it('starts afresh on save()', () => {
    play({
      options,
      intent: '  -A-------------',
      replies: ' --U---U---U---k',
      calls: '   --------s------',
      uploads: ' -A---A--A----A-',
      status: '  iso--se-s-o--si',
    });
  });

  it('is 1 with retry: false, and the next intent takes the edit along', () => {
    play({
      options: { retry: false },
      intent: '  -A------B-',
      replies: ' ---U------',
      uploads: ' -A------X-',
      status: '  is-e----s-',
    });
  });

  it('lets the same intent try again', () => {
    play({
      options: { retry: false },
      intent: '  -A---A-',
      replies: ' ---U---',
      uploads: ' -A---A-',
    });
  });

  it('keeps the id when save() repeats changes that were given up', () => {
    const { uploads } = play({
      options: { retry: false },
      intent: '  -A-----',
      replies: ' ---U---',
      calls: '   -----s-',
      uploads: ' -A---A-',
    });
    expect(uploads[1].id).toBe(uploads[0].id);
  });

  it('keeps that id through a 401, but not through a refusal', () => {
    const { uploads } = play({
      options: { retry: false, onReject: 'keep' },
      intent: '  -A----------',
      replies: ' --U--N--R---',
      calls: '   ----s--s--s-',
    });
    expect(uploads.map(({ id }) => id === uploads[0].id)).toEqual([true, true, true, false]);
  });

  it('counts afresh for the next edit, whether the last was confirmed or refused', () => {
    play({
      options,
      intent: '  -A--------B-----',
      replies: ' --U---k----U----',
      uploads: ' -A---A----B---B-',
    });
    play({
      options,
      intent: '  -AB-------------',
      replies: ' ---U---R-U------',
      uploads: ' -A----XA----A---',
    });
  });

  it('still sends the edits of other fields that were waiting', () => {
    play({
      options: { retry: false },
      intent: '  -A-B-----',
      replies: ' -----U-k-',
      uploads: ' -A---B---',
      unsaved: ' 0a-x---a-',
      status: '  is-----e-',
    });
  });
});

describe('timeoutMs', () => {
  it('is 30 s by default', () => {
    play({
      intent: '  A',
      status: '  (is) 29996ms o',
    });
  });

  it('aborts the save and retries it', () => {
    const { uploads } = play({
      options: { timeoutMs: 4 },
      intent: '  -A---------',
      replies: ' ------a---k',
      uploads: ' -A------A--',
      shown: '   xA---------',
      status: '  is---o--s-i',
    });
    expect(uploads.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  });

  it('says how long it waited', () => {
    const { state } = play({
      options: { timeoutMs: 4, retry: false },
      intent: '  -A----',
      error: '   0----U',
    });
    expect(state.error.message).toContain('4 ms');
  });

  it('applies to loads too', () => {
    const { signals } = play({
      options: { timeoutMs: 4 },
      loaded: '  ---------A',
      loads: '   l------l--',
      error: '   0---U----0',
    });
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  });

  it('may be Infinity', () => {
    play({
      options: { timeoutMs: Infinity },
      intent: '  -A 60m -',
      replies: ' -- 60m k',
      status: '  is 60m i',
    });
  });
});

describe('online$', () => {
  it('holds edits back while it says false, however long, and sends them when it says true', () => {
    play({
      online: '  n---- 5m y--',
      intent: '  -A-B- 5m ---',
      replies: ' ----- 5m --k',
      uploads: ' ----- 5m X--',
      status: '  io--- 5m s-i',
    });
  });

  it('is obeyed by save() and refresh() too', () => {
    play({
      online: '  --n-------',
      intent: '  ---A------',
      calls: '   -----s-r--',
      loaded: '  -x--------',
      uploads: ' ----------',
      loads: '   l---------',
    });
  });

  it('leaves the status idle while nothing is unsaved', () => {
    play({
      online: '  -n-y-',
      status: '  i----',
    });
  });

  it('cuts a back-off short', () => {
    play({
      options: { retry: { delay: () => 100 } },
      intent: '  -A------',
      replies: ' ---U----',
      online: '  ----n-y-',
      uploads: ' -A----A-',
    });
  });

  it('does not cut a back-off short by repeating true', () => {
    play({
      intent: '  -A------',
      replies: ' ---U----',
      online: '  ----y---',
      uploads: ' -A----A-',
    });
  });

  it('holds back a retry that falls due', () => {
    play({
      intent: '  -A-------------',
      replies: ' ---U-----------',
      online: '  ----n--------y-',
      uploads: ' -A-----------A-',
      status: '  is-o---------s-',
    });
  });

  it('is not overruled by a reply or a load that gets through', () => {
    play({
      intent: '  -A-----B-',
      online: '  --n------',
      replies: ' ---k-----',
      loaded: '  -----A---',
      uploads: ' -A-------',
      status: '  is-i---o-',
    });
  });

  it('loads again on coming online', () => {
    play({
      online: '  ---n-y---',
      loaded: '  -x-----A-',
      loads: '   l----l---',
      shown: '   x------A-',
    });
  });

  it('counts as true once it has failed', () => {
    play({
      online: '  n--#-',
      intent: '  -A---',
      uploads: ' ---A-',
    });
  });

  it('leaves a draft unsaved, not offline', () => {
    play({
      options: { upload: 'manual' },
      online: '  n------',
      intent: '  -A---B-',
      calls: '   ---s---',
      status: '  iu-o---',
    });
  });
});

describe('a retry that is overtaken', () => {
  it('gets a new id when one of its two edits was replaced', () => {
    const remote = manualRemote();
    const vm = open({ remote });
    vm.userIntent$.next({ a: true, b: true });
    remote.saves[0].reply$.error({ status: 503 });
    vm.userIntent$.next({ b: false });
    void vm.save();
    expect(remote.saves[1].changes).toEqual({ a: true, b: false });
    expect(remote.saves[1].id).not.toBe(remote.saves[0].id);
  });

  it('by discard() no longer holds the next edit back, whose back-off starts afresh', () => {
    play({
      options: { retry: { delay: (attempt) => attempt * 4 } },
      intent: '  -A---B---------',
      replies: ' --U-----U------',
      calls: '   ---d-----------',
      uploads: ' -A---B------B--',
    });
  });
});

describe('a load that is under way', () => {
  it('does not settle a lost save that was discarded after it left', () => {
    play({
      options: { retry: { delay: () => 20 } },
      intent: '  -A------a---',
      replies: ' --U---------',
      calls: '   ----d-------',
      loaded: '  ------x-----',
      uploads: ' -A------a---',
    });
  });

  it('after a conflict is awaited even if the user toggles back and forth', () => {
    play({
      loaded: '  -x--------x-',
      intent: '  --A---a-A---',
      replies: ' ----C-------',
      uploads: ' --A-------A-',
    });
  });
});
