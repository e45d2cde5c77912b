/** @jest-environment jsdom */
import { createViewModel } from 'intent-sync';
import { NEVER } from 'rxjs';
import { marbles } from 'rxjs-marbles/jest';
import { OFF } from '../support/legend';
import { play } from '../support/play';

const setVisibility = (state) => () => {
  jest.spyOn(document, 'visibilityState', 'get').mockReturnValue(state);
  document.dispatchEvent(new Event('visibilitychange'));
};
const fire = (type) => () => window.dispatchEvent(new Event(type));

const letters = {
  h: setVisibility('hidden'),
  v: setVisibility('visible'),
  p: fire('pagehide'),
  n: fire('offline'),
  y: fire('online'),
};

afterEach(() => jest.restoreAllMocks());

describe('hiding or leaving the page', () => {
  it.each(['h', 'p'])('sends debounced edits at once (%s)', (event) => {
    play({
      options: { debounceMs: 5 },
      letters,
      intent: '  -A-------',
      page: `    ---${event}-----`,
      uploads: ' ---A-----',
    });
  });

  it('sends no draft, and loads nothing', () => {
    play({
      options: { upload: 'manual' },
      letters,
      intent: '  -A-----',
      page: '    ---h-p-',
      loaded: '  --x----',
      uploads: ' -------',
      loads: '   l------',
    });
  });

  it('loads again when the page shows again', () => {
    play({
      letters,
      page: '    ---h-v---',
      loaded: '  -x-----A-',
      loads: '   l----l---',
      shown: '   x------A-',
    });
  });

  it('loads nothing after clear()', () => {
    play({
      letters,
      calls: '   --c----',
      page: '    ---h-v-',
      loaded: '  -x-----',
      loads: '   l------',
    });
  });
});

describe("the browser's online flag", () => {
  it('holds edits back until it says online, then sends and loads at once', () => {
    play({
      letters,
      page: '    --n---y-',
      intent: '  ----A---',
      loaded: '  -x------',
      uploads: ' ------A-',
      loads: '   l-----l-',
      status: '  i---o-s-',
    });
  });

  it('makes no load for an edit that is taken back before it could leave', () => {
    play({
      letters,
      page: '    --n-----',
      intent: '  ----A-a-',
      loaded: '  -x------',
      loads: '   l-------',
      status: '  i---o-i-',
    });
  });

  it('is read at the start, and does not stop the first load', () => {
    jest.spyOn(navigator, 'onLine', 'get').mockReturnValue(false);
    play({
      intent: '  -A---',
      loaded: '  -----',
      loads: '   l----',
      status: '  io---',
    });
  });

  it('is only a hint: edits are still tried every 30 s', () => {
    play({
      letters,
      page: '    n',
      intent: '  -A',
      replies: ' -- 30s U',
      uploads: ' - 30s A 30s A',
    });
  });

  it('is only a hint: a failed load is still tried every 30 s', () => {
    play({
      letters,
      page: '    n',
      loaded: '  -U',
      loads: '   l 30s l',
    });
  });

  it(
    'is only a hint: broken pushes are still subscribed again',
    marbles((m) => {
      const changes$ = m.cold('--#');
      const remote = { save: () => NEVER, changes$ };
      const vm = createViewModel({ initial: OFF, remote, retry: { delay: () => 2 } });
      m.hot('-n').subscribe(letters.n);
      m.hot('7ms z').subscribe(vm.dispose);
      m.expect(changes$).toHaveSubscriptions(['^-!', '----^-!']);
    }),
  );

  it('is not waited for by save() or dispose()', () => {
    play({
      letters,
      page: '    n------',
      intent: '  -A-----',
      calls: '   --s---z',
      replies: ' ----U--',
      uploads: ' --A---A',
    });
  });

  it('is proved wrong by a save that gets through', () => {
    play({
      letters,
      page: '    n------',
      intent: '  -A----B',
      calls: '   --s----',
      replies: ' ----k--',
      uploads: ' --A---B',
    });
  });

  it('is proved wrong by a load that gets through', () => {
    play({
      letters,
      page: '    n----',
      intent: '  -A---',
      loaded: '  ---x-',
      uploads: ' ---A-',
    });
  });

  it("gives way to the caller's online$", () => {
    play({
      letters,
      page: '    -n---',
      online: '  y----',
      intent: '  ---A-',
      uploads: ' ---A-',
    });
  });
});

it('removes every listener on dispose()', () => {
  const spyOn = (method) => [window, document].map((target) => jest.spyOn(target, method));
  const types = (spies) => spies.flatMap(({ mock }) => mock.calls.map(([type]) => type)).sort();
  const [added, removed] = [spyOn('addEventListener'), spyOn('removeEventListener')];
  createViewModel({ initial: OFF }).dispose();
  expect(types(added)).toEqual(expect.arrayContaining(['online', 'visibilitychange']));
  expect(types(removed)).toEqual(types(added));
});
