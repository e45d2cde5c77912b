import { deep } from 'intent-sync';
import { play } from '../support/play';

// Of each kind of part there are two, a and b, so the usual letters can stand for whole documents.
const KINDS = {
  'the members of a set': [[], (names) => names],
  'the entries of a dictionary': [
    {},
    (names) => Object.fromEntries(names.map((name) => [name, 1])),
  ],
};

describe.each(Object.keys(KINDS))('%s', (kind) => {
  const [empty, holding] = KINDS[kind];
  const of = (...names) => ({ parts: holding(names) });
  const letters = { x: of(), A: of('a'), B: of('b'), X: of('b', 'a') };
  const options = {
    initial: { parts: empty },
    shape: deep(Array.isArray(empty) ? { sets: ['parts'] } : {}),
  };
  const playParts = (lanes) => play({ options, letters, connected: 'y', ...lanes });

  it('do not flicker when a push crosses their save, and a load settles the rest', () => {
    playParts({
      loaded: '  -x-----X',
      intent: '  --A-----',
      sync: '    ---B----',
      replies: ' -----X--',
      shown: '   x-AX----',
      uploads: ' --A-----',
    });
  });

  it('are not undone by a load that left before their receipt', () => {
    playParts({
      loaded: '  -x---x',
      intent: '  --A---',
      calls: '   ---r--',
      replies: ' ----k-',
      shown: '   x-A---',
    });
  });

  it('go when the reply leaves them out', () => {
    playParts({
      loaded: '  -x---',
      intent: '  --A--',
      replies: ' ---B-',
      shown: '   x-AB-',
      uploads: ' --A--',
    });
  });

  it('go again after another device has removed them', () => {
    playParts({
      loaded: '  -x-----',
      intent: '  --A--A-',
      replies: ' ---k---',
      sync: '    ----x--',
      uploads: ' --A--A-',
    });
  });

  it('are not sent if they are added and removed during a debounce', () => {
    playParts({
      options: { ...options, debounceMs: 2 },
      loaded: '  -x------',
      intent: '  --Ax----',
      uploads: ' --------',
      status: '  i-ui----',
    });
  });

  it('keep the id of a retry, unless a neighbour has changed', () => {
    const { uploads } = playParts({
      loaded: '  -x-----x-----B',
      intent: '  --A-----------',
      replies: ' ---U-----U----',
      uploads: ' --A----A-----X',
    });
    expect(uploads.map(({ id }) => id === uploads[0].id)).toEqual([true, true, false]);
  });

  it('are removed again if the save that added them may have landed', () => {
    playParts({
      loaded: '  -x-----A',
      intent: '  --A-x---',
      replies: ' ---U----',
      uploads: ' --A----x',
      shown: '   x-A-x---',
    });
  });

  it('are tried one intent at a time after a joint refusal', () => {
    playParts({
      options: { ...options, debounceMs: 2 },
      loaded: '  -x-------',
      intent: '  --BX-----',
      replies: ' ------RRk',
      uploads: ' -----XBA-',
      shown: '   x-BX---A-',
    });
  });
});

describe('an entry that was last heard of with its dictionary', () => {
  const options = { initial: { keys: {} }, shape: deep() };
  const letters = {
    A: { keys: { a: 1 } },
    Y: { keys: { a: 2 }, revision: 2 },
    Z: { keys: { a: 1 }, revision: 1 },
  };

  it('is not undone by a reply with a lower revision', () => {
    const { state } = play({
      options: { ...options, revision: ({ revision }) => revision },
      letters,
      intent: '  -A--',
      sync: '    --Y-',
      replies: ' ---Z',
    });
    expect(state.values.keys).toEqual({ a: 2 });
  });

  it.each([
    ['disagree', 'Y', 'l---l'],
    ['agree', 'A', 'l----'],
  ])(
    'is checked by a load only if a push and its receipt do not agree: they %s',
    (_, push, loads) => {
      play({
        options,
        letters: { ...letters, x: { keys: {} } },
        remote: { sends: 'leaves' },
        loaded: '  x----',
        intent: '  -A---',
        sync: `    --${push}--`,
        replies: ' ----k',
        loads,
      });
    },
  );
});
