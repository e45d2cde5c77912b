/** @jest-environment jsdom */
import { deep } from 'intent-sync';
import { play } from '../support/play';

const letters = { p: () => window.dispatchEvent(new Event('pagehide')) };

describe('leaving the page during a save', () => {
  it('sends that edit and those behind it in one upload, under a new id', () => {
    const { uploads } = play({
      letters,
      intent: '  -AB----',
      page: '    ---p---',
      replies: ' -----k-',
      uploads: ' -A-X---',
      status: '  is---i-',
    });
    expect(uploads[1].id).not.toBe(uploads[0].id);
  });

  it('sends the old value if the user has gone back to it', () => {
    play({
      letters,
      intent: '  -Aa--',
      page: '    ---p-',
      uploads: ' -A-a-',
    });
  });

  it('takes along what waits for a debounce', () => {
    play({
      options: { fields: { b: { debounceMs: 9 } } },
      letters,
      intent: '  -X--',
      page: '    --p-',
      uploads: ' -AX-',
    });
  });

  it('leaves the save alone if nothing is due behind it', () => {
    play({
      options: { upload: 'manual' },
      letters,
      intent: '  -A-B--',
      calls: '   --s---',
      page: '    ----p-',
      uploads: ' --A---',
    });
  });

  it('does not believe a browser that says it is offline, as there is no later try', () => {
    const onLine = jest.spyOn(navigator, 'onLine', 'get');
    function goOffline() {
      onLine.mockReturnValue(false);
      window.dispatchEvent(new Event('offline'));
    }
    try {
      play({
        letters: { ...letters, o: goOffline },
        intent: '  -A-B--',
        page: '    --o-p-',
        uploads: ' -A--X-',
      });
    } finally {
      onLine.mockRestore();
    }
  });

  it('leaves it alone while online$ says false', () => {
    play({
      letters,
      online: '  y-n---',
      intent: '  -A-B--',
      page: '    ----p-',
      replies: ' -----k',
      uploads: ' -A----',
      unsaved: ' 0a-x-b',
    });
  });

  it('lets a save() of the first edit see the second upload through', async () => {
    const { saves } = play({
      letters,
      intent: '  -A-B---',
      calls: '   --s----',
      page: '    ----p--',
      replies: ' ------k',
    });
    expect(await saves[0]).toBe(true);
  });

  describe('of a nested document', () => {
    const group = (a, b) => ({ g: { a, b } });
    const nested = {
      options: { initial: { ...group(0, 0), h: { c: 0 } }, shape: deep() },
      letters: {
        ...letters,
        x: group(0, 0),
        A: { g: { a: 1 } },
        B: { g: { b: 1 } },
        Y: group(1, 0),
        X: group(1, 1),
      },
    };

    it('makes no load if that save held a leaf of a group among other fields', () => {
      const top = (patch) => ({ ...patch, top: 1 });
      const { A, X, Y } = nested.letters;
      play({
        options: nested.options,
        letters: { ...nested.letters, A: top(A), X: top(X), Y: top(Y) },
        intent: '  --A-B--',
        loaded: '  -x-x---',
        page: '    -----p-',
        uploads: ' ---Y-X-',
      });
    });

    it('has no time for another load, and uses the one made for that save', () => {
      play({
        ...nested,
        intent: '  --A-B--',
        loaded: '  -x-x---',
        page: '    -----p-',
        uploads: ' ---Y-X-',
      });
    });
  });
});
