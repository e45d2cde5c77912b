import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import { memoryStore, open } from '../support/fixtures';
import { OFF } from '../support/legend';
import { play } from '../support/play';

describe('G3, no flicker', () => {
  it('shows an unsaved value whatever a push or a load says', () => {
    play({
      intent: '  -A-------',
      sync: '    ---a-----',
      loaded: '  -----x---',
      shown: '   xA-------',
    });
  });

  it('does not let a load undo a push that came after it left', () => {
    play({
      loads: '   l-----',
      sync: '    --A---',
      loaded: '  ----x-',
      shown: '   x-A---',
    });
  });

  it('takes the other fields of such a load', () => {
    play({
      letters: { Y: { a: false, b: true } },
      sync: '    --A---',
      loaded: '  ----Y-',
      shown: '   x-A-X-',
    });
  });

  it('lets a load undo a push that came before it left', () => {
    play({
      loaded: '  -x-----x-',
      sync: '    ---A-----',
      calls: '   -----r---',
      shown: '   x--A---x-',
    });
  });

  it('does not let a load undo a save that it crossed, even if the load left later', () => {
    play({
      intent: '  ---A-------',
      calls: '   -----r-----',
      replies: ' -------k---',
      loaded: '  -x-------x-',
      shown: '   x--A-------',
      loads: '   l----l---l-',
    });
  });

  it('does not let the reply undo a push of another field', () => {
    play({
      letters: { Y: { a: true, b: false } },
      intent: '  -A-----',
      sync: '    ---B---',
      replies: ' -----Y-',
      shown: '   xA-X---',
    });
  });

  it('does not let a load undo a push that repeated the known value', () => {
    play({
      loaded: '  -A-----a-',
      calls: '   ---r-----',
      sync: '    -----A---',
      shown: '   xA-------',
    });
  });
});

describe('G6, convergence', () => {
  it('lets the reply stand for the sent field and the push for the rest, then loads once', () => {
    play({
      letters: { p: { a: false, b: true }, r: { a: true, b: false } },
      intent: '  ---A---------',
      sync: '    -----p-------',
      replies: ' -------r-----',
      loaded: '  -x--------p--',
      loads: '   l------l-----',
      shown: '   x--A-X----B--',
      uploads: ' ---A---------',
    });
  });

  it('loads once more if they disagree only on the sent field', () => {
    play({
      intent: '  ---A-----',
      sync: '    -----a---',
      replies: ' -------k-',
      loaded: '  -x-------',
      loads: '   l------l-',
      shown: '   x--A-----',
    });
  });

  it('loads once more if they disagree only on another field', () => {
    play({
      letters: { r: { a: true, b: false } },
      intent: '  ---A-----',
      sync: '    -----B---',
      replies: ' -------r-',
      loaded: '  -x-------',
      loads: '   l------l-',
    });
  });

  it('does not load when the push and the reply agree', () => {
    play({
      intent: '  ---A-----',
      sync: '    -----X---',
      replies: ' -------X-',
      loaded: '  -x-------',
      loads: '   l--------',
    });
  });

  it('does not load when a save merely crosses the load before it', () => {
    play({
      intent: '  -A-----',
      loaded: '  ---x---',
      replies: ' -----k-',
      loads: '   l------',
      shown: '   xA-----',
    });
  });

  it('lets a load under way finish before the one that settles it', () => {
    play({
      intent: '  ---A-----------',
      calls: '   ----r----------',
      sync: '    -----a---------',
      replies: ' -------k-------',
      loaded: '  -x-------A--A--',
      loads: '   l---l----l-----',
    });
  });

  it('brings three clients to the same document', () => {
    const server = fakeServer(OFF);
    const clients = [1, 2, 3].map(() => open({ remote: server.connect() }));
    server.hold();
    clients[0].userIntent$.next({ a: true, b: true });
    clients[1].userIntent$.next({ b: true });
    clients[1].userIntent$.next({ b: false });
    for (const request of server.held) request.apply();
    server.change({ a: false });
    server.release();
    expect(server.document).toEqual(OFF);
    for (const { state } of clients) expect(state).toMatchObject({ values: OFF, status: 'idle' });
  });
});

describe('revision', () => {
  const options = { revision: (wire) => wire.rev };
  const at = (rev, patch) => ({ ...patch, rev });
  const valuesOfA = ({ changes }) => changes.map(({ value }) => value);

  it('does not let an older push undo a newer one', () => {
    const letters = { 1: at(1, { a: false }), 2: at(2, { a: true }), 3: at(3, { a: false }) };
    expect(
      valuesOfA(
        play({
          options,
          letters,
          sync: '    -2-1-',
        }),
      ),
    ).toEqual([true]);
    expect(
      valuesOfA(
        play({
          options,
          letters,
          sync: '    -2-3-2-',
        }),
      ),
    ).toEqual([true, false]);
  });

  it('counts from 0', () => {
    const letters = { 0: at(0, { a: false }), 1: at(1, { a: true }) };
    expect(
      valuesOfA(
        play({
          options,
          letters,
          sync: '    -1-0-',
        }),
      ),
    ).toEqual([true]);
  });

  it('takes from an older patch the fields that the newer ones left out', () => {
    const { state } = play({
      options,
      letters: { 1: at(1, { b: true }), 2: at(2, { a: true }) },
      sync: '    -2-1-',
    });
    expect(state.values).toEqual({ a: true, b: true, rev: 2 });
  });

  it('lets a newer push stand against the reply, with no further load', () => {
    const result = play({
      options,
      letters: { 1: at(1, OFF), 2: at(2, { a: true }), 3: at(3, { a: false }) },
      intent: '  ---A-----',
      sync: '    -----3---',
      replies: ' -------2-',
      loaded: '  -1-------',
      loads: '   l--------',
      status: '  i--s---i-',
    });
    expect(valuesOfA(result)).toEqual([true, false]);
  });

  it('lets a newer reply stand against the push, with no further load', () => {
    const { state } = play({
      options,
      letters: { 1: at(1, OFF), 2: at(2, { b: true }), 3: at(3, { a: true, b: false }) },
      intent: '  ---A-----',
      sync: '    -----2---',
      replies: ' -------3-',
      loaded: '  -1-------',
      loads: '   l--------',
    });
    expect(state.values).toEqual({ a: true, b: false, rev: 3 });
  });

  it('lets a newer load stand against a push that it crossed', () => {
    const result = play({
      options,
      letters: { 1: at(1, { a: true }), 2: at(2, OFF) },
      sync: '    -1---',
      loaded: '  ---2-',
    });
    expect(valuesOfA(result)).toEqual([true, false]);
  });

  it('ignores a load from a replica that lags', () => {
    const result = play({
      options,
      letters: { 1: at(1, OFF), 2: at(2, { a: true }) },
      loaded: '  -2---1-',
      calls: '   ---r---',
    });
    expect(valuesOfA(result)).toEqual([true]);
  });

  it('does not let a repeated push undo a save whose reply had no revision', () => {
    const letters = { 1: at(1, OFF), 3: at(3, OFF) };
    const picture = { options, letters, intent: '---A-----', replies: '-----k---' };
    expect(
      valuesOfA(
        play({
          ...picture,
          sync: '    -1-----1-',
        }),
      ),
    ).toEqual([true]);
    expect(
      valuesOfA(
        play({
          ...picture,
          sync: '    -1-----3-',
        }),
      ),
    ).toEqual([true, false]);
  });

  it.each([
    ['gives none', () => undefined],
    ['gives NaN', () => NaN],
    [
      'throws',
      () => {
        throw new Error('no revision');
      },
    ],
  ])('takes messages as they come if the function %s', (_, revision) => {
    play({
      options: { revision },
      sync: '    -A-a-',
      shown: '   xA-x-',
      error: '   0----',
    });
  });

  it('takes a push that has no revision, and remembers the last one that had', () => {
    const result = play({
      options,
      letters: { 1: at(1, { a: true }), 2: at(2, { a: true }) },
      sync: '    -2-a-1-',
    });
    expect(valuesOfA(result)).toEqual([true, false]);
  });

  it('does not let a revision from an earlier run outrank the first load', () => {
    const store = memoryStore();
    const letters = { 1: at(1, OFF), 9: at(9, { a: true }) };
    const stored = () => ({ ...options, storage: persist('doc', { store }) });
    play({
      options: stored(),
      letters,
      sync: '    -9',
    });
    const { state } = play({
      options: stored(),
      letters,
      loaded: '  -1',
    });
    expect(state.values).toEqual(at(1, OFF));
  });

  it('forgets revisions on clear()', () => {
    const result = play({
      options,
      letters: { 1: at(1, { a: true }), 9: at(9, OFF) },
      loaded: '  -9-----1-',
      calls: '   ---c-g---',
    });
    expect(valuesOfA(result)).toEqual([true]);
  });
});

describe('a message beside a field that has a revision', () => {
  const options = { revision: (wire) => wire.rev };
  const letters = { 1: { a: true, rev: 1 }, e: { a: false, rev: 1 } };

  it('does not undo it if it is an older load with no number', () => {
    const { state } = play({ options, letters, sync: '-1---', loaded: '---a-' });
    expect(state.values.a).toBe(true);
  });

  it('counts if it has the same number, as coarse time stamps do', () => {
    const { state } = play({ options, letters, sync: '-1-e-' });
    expect(state.values.a).toBe(false);
  });
});
