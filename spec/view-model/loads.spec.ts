import { persist } from 'intent-sync/storage';
import { EMPTY, NEVER, Subject, of } from 'rxjs';
import { memoryStore, nextTask, open } from '../support/fixtures';
import { httpError } from '../support/legend';
import { play } from '../support/play';

describe('loading', () => {
  it('happens at the start, and shows in loading but not in status', () => {
    play({
      loads: '   l----',
      loaded: '  ---A-',
      shown: '   x--A-',
      loading: ' y--n-',
      status: '  i----',
    });
  });

  it('happens again on refresh()', () => {
    play({
      calls: '   ---r---',
      loads: '   l--l---',
      loaded: '  -A---x-',
      shown: '   xA---x-',
      loading: ' yn-y-n-',
    });
  });

  it('gives up a load that refresh() has overtaken', () => {
    const { signals } = play({
      calls: '   --r---',
      loads: '   l-l---',
      loaded: '  ----A-',
      loading: ' y---n-',
    });
    expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]);
  });

  it('does not happen without a load', () => {
    play({
      calls: '   -r-',
      loading: ' n--',
      error: '   0--',
    });
  });

  it.each([
    ['undefined', undefined],
    ['null', null],
    ['a 404', httpError(404)],
  ])('takes %s to mean that nothing is saved yet', (_, nothing) => {
    play({
      letters: { n: nothing },
      loaded: '  --n-----',
      loads: '   l-------',
      shown: '   x-------',
      loading: ' y-n-----',
      error: '   0-------',
    });
  });

  it('ends when an Observable completes with no value', () => {
    const vm = open({ remote: { save: () => NEVER, load: () => EMPTY } });
    expect(vm.state).toMatchObject({ loading: false, error: null });
  });

  it('counts an Observable by its first value', () => {
    const vm = open({ remote: { save: () => NEVER, load: () => of({ a: true }, { b: true }) } });
    expect(vm.state.values).toEqual({ a: true, b: false });
  });

  it('takes a promise', async () => {
    const vm = open({ remote: { save: () => NEVER, load: async () => ({ a: true }) } });
    await nextTask();
    expect(vm.state.values.a).toBe(true);
  });

  it('does not hold an upload back', () => {
    play({
      intent: '  -A---',
      loaded: '  ---x-',
      uploads: ' -A---',
    });
  });

  it('keeps an edit that equals the default, in case the load says otherwise', () => {
    play({
      options: { debounceMs: 2 },
      intent: '  -Aa------',
      loaded: '  ------A--',
      uploads: ' ------a--',
      shown: '   xAx------',
    });
  });

  it('drops such an edit once the load agrees with it', () => {
    play({
      options: { debounceMs: 2 },
      intent: '  -Aa------',
      loaded: '  ------x--',
      uploads: ' ---------',
      status: '  iu----i--',
    });
  });
});

describe('a load that holds an object and none of the fields in initial', () => {
  it('is invalid if the fields are inside that object', () => {
    play({
      letters: { W: { data: { attributes: { a: true } } } },
      loaded: '  -W',
      error: '   0?',
    });
  });

  it('is the document if the server has sent that key before', () => {
    const W = { data: { a: true } };
    const { state } = play({ letters: { W, V: { data: 1 } }, loaded: '-V-W', calls: '--r' });
    expect(state).toMatchObject({ values: W, error: null });
  });
});

describe('a failed load', () => {
  it('lists the fields that its error names', () => {
    const F = { status: 400, fields: ['user.name'] };
    const letters = { F: Object.assign(new Error('No'), F) };
    expect(play({ letters, loaded: '-F' }).state.error.fields).toEqual(['user.name']);
  });

  it('sets error, leaves status alone, and is retried until one succeeds', () => {
    play({
      loaded: '  -U----U----A-',
      loads: '   l---l----l---',
      loading: ' yn--y-n--y-n-',
      error: '   0U---------0-',
      status: '  i------------',
    });
  });

  it('backs off by the rules of a save', () => {
    play({
      options: { retry: { attempts: 3, delay: (attempt) => attempt * 2 } },
      loaded: '  -U--U----U--------',
      loads: '   l--l----l---------',
      error: '   0U----------------',
    });
  });

  it.each(['N', 'R'])('is not retried after %s', (end) => {
    play({
      loaded: `  -${end}-------`,
      error: `   0${end}-------`,
      loads: '   l--------',
      status: '  i--------',
    });
  });

  it('is retried at once by refresh()', () => {
    play({
      loaded: '  -U-A----',
      calls: '   --r-----',
      loads: '   l-l-----',
    });
  });

  it('is not cleared by a save or a push', () => {
    play({
      loaded: '  -N-------',
      intent: '  ---A-----',
      replies: ' -----X---',
      sync: '    -------b-',
      error: '   0N-------',
    });
  });

  it('is cleared by dismissError()', () => {
    play({
      loaded: '  -N---',
      calls: '   ---m-',
      error: '   0N-0-',
    });
  });

  it('stands behind a refusal, and shows again after it', () => {
    play({
      loaded: '  -N-------',
      intent: '  ---A---B-',
      replies: ' -----R---',
      error: '   0N---R-N-',
    });
  });

  it('gives way to a newer problem until that is over', () => {
    play({
      loaded: '  -N-----',
      sync: '    ---?-A-',
      error: '   0N-?-N-',
    });
  });

  it('is followed by a load that was asked for meanwhile', () => {
    play({
      intent: '  -A-------',
      sync: '    --a------',
      replies: ' ---k-----',
      loaded: '  -----N---',
      loads: '   l----l---',
    });
  });

  it('sends an edit back to the default, which no load has confirmed', () => {
    play({
      options: { debounceMs: 2 },
      intent: '  -Aa------',
      loaded: '  ------N--',
      uploads: ' ------a--',
      status: '  iu----s--',
    });
  });
});

describe('autoStart: false', () => {
  const options = { autoStart: false };

  it('loads and sends nothing before start()', () => {
    play({
      options,
      intent: '  -A-------',
      calls: '   --r-s-g--',
      loaded: '  --------x',
      loads: '   ------l--',
      uploads: ' ------A--',
      shown: '   xA-------',
      status: '  .-----s--',
    });
  });

  it('reads no store and listens to nothing before start()', () => {
    const store = memoryStore();
    const getItem = jest.spyOn(store, 'getItem');
    const [changes$, online$] = [new Subject(), new Subject()];
    const vm = open({
      ...options,
      remote: { save: () => NEVER, changes$ },
      online$,
      storage: persist('doc', { store }),
    });
    const activity = () => [getItem.mock.calls.length > 0, changes$.observed, online$.observed];
    vm.userIntent$.next({ a: true });
    expect(activity()).toEqual([false, false, false]);
    vm.start();
    expect(activity()).toEqual([true, true, true]);
  });

  it('starts once', () => {
    play({
      options,
      calls: '   -g-g-g',
      loaded: '  ----x-',
      loads: '   -l----',
      status: '  .i----',
    });
  });

  it('lets an edit made before the start win, although it equals the default', () => {
    play({
      options,
      intent: '  -a-----',
      calls: '   ---g---',
      loaded: '  -----A-',
      shown: '   x------',
      uploads: ' -----a-',
    });
  });

  it('is still starting after clear()', () => {
    play({
      options,
      intent: '  -A---B---',
      calls: '   ---c---g-',
      uploads: ' -------B-',
      status: '  .------s-',
    });
  });

  it('sends nothing on dispose()', () => {
    play({
      options,
      intent: '  -A---',
      calls: '   ---z-',
      uploads: ' -----',
    });
  });
});
