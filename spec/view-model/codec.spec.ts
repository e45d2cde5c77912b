import { fakeServer } from 'intent-sync/testing';
import { nextTask, open, wordCodec } from '../support/fixtures';
import { play } from '../support/play';

/** The words that the server holds: none, a, b and all. */
const letters = { 0: 'none', 1: 'a', 2: 'b', 3: 'all', 9: 'nonsense' };
const options = { codec: wordCodec };

/** The server holds only whether any toggle is on. */
const lossy = {
  codec: { encode: ({ a, b }) => a || b, decode: (any) => ({ a: any, b: any }) },
};
const flags = { y: true, n: false };

describe('a codec', () => {
  it('encodes the whole document for an upload, and decodes pushes with no echo', () => {
    play({
      options,
      letters,
      intent: '  -A-----',
      replies: ' ---1---',
      sync: '    -----2-',
      wire: '    -1-----',
      uploads: ' -A-----',
      shown: '   xA---B-',
    });
  });

  it('lets the reply win', () => {
    play({
      options,
      letters,
      intent: '  -A---',
      replies: ' ---2-',
      shown: '   xA-B-',
      wire: '    -1---',
    });
  });

  it.each([[{ ok: true }], [undefined], [null], [''], [true], [200]])(
    'takes the reply %j for a receipt',
    (r) => {
      play({
        options,
        letters: { r },
        intent: '  -A---',
        replies: ' ---r-',
        shown: '   xA---',
        status: '  is-i-',
        error: '   0----',
      });
    },
  );

  it('tells a value from a receipt by its keys when the value is an object', () => {
    const codec = {
      encode: (values) => ({ level: wordCodec.encode(values) }),
      decode: ({ level }) => wordCodec.decode(level),
    };
    play({
      options: { codec },
      letters: { r: { ok: true }, v: { level: 'none' } },
      intent: '  -A---B---',
      replies: ' ---r---v-',
      shown: '   xA---X-x-',
      error: '   0--------',
    });
  });

  it('takes null for a value where that is what the fields encode to', () => {
    const codec = {
      encode: ({ a }) => (a ? 'on' : null),
      decode: (wire) => ({ a: wire !== null }),
    };
    play({
      options: { codec },
      letters: { y: 'on', n: null },
      loaded: '  -y---n-----',
      calls: '   ---r-------',
      shown: '   xA---x-----',
    });
    play({
      options: { codec },
      letters: { y: 'on' },
      sync: '    -y-----',
      intent: '  ---a---',
      replies: ' -----y-',
      shown: '   xA-x-A-',
    });
  });

  it('gives decode the confirmed values, without drafts', () => {
    const decode = jest.fn(wordCodec.decode);
    play({
      options: { codec: { ...wordCodec, decode }, upload: 'manual' },
      letters,
      sync: '    -1---2-',
      intent: '  ---B---',
    });
    expect(decode).toHaveBeenLastCalledWith('b', { a: true, b: false });
  });

  it('keeps drafts out of the value', () => {
    play({
      options: { ...options, upload: 'manual' },
      letters,
      online: '  n----y-',
      intent: '  -A-B---',
      calls: '   --s----',
      wire: '    -----1-',
    });
  });

  it('confirms without an upload an edit that leaves the value as it was', () => {
    play({
      options: lossy,
      letters: flags,
      intent: '  -A---B---',
      replies: ' ---k-----',
      wire: '    -y-------',
      shown: '   xA---X---',
      status: '  is-i-----',
    });
  });

  it('uploads such an edit if an earlier save may have landed', () => {
    play({
      options: lossy,
      letters: flags,
      intent: '  -A--a----A---B-',
      replies: ' ---U----k--k---',
      wire: '    -y----n--y-----',
    });
  });

  it('leaves the fields alone when the server says what they encode to', () => {
    play({
      options: lossy,
      letters: flags,
      intent: '  -A---------',
      replies: ' ---y-------',
      sync: '    -----y-n-y-',
      shown: '   xA-----x-X-',
    });
  });

  it('leaves them alone when the push of our own save overtakes the reply', () => {
    play({
      options: lossy,
      letters: flags,
      intent: '  -A-----',
      sync: '    ---y---',
      replies: ' -----y-',
      shown: '   xA-----',
    });
  });

  it('leaves them alone when the push tells of a save whose reply was lost', () => {
    play({
      options: lossy,
      letters: flags,
      intent: '  -A------',
      replies: ' ---U---y',
      sync: '    ----y---',
      shown: '   xA------',
    });
  });

  it('makes an edit wait for the first load, and lays it over the result', () => {
    play({
      options,
      letters,
      intent: '  -A-----',
      loaded: '  ---2---',
      replies: ' -----k-',
      loads: '   l------',
      wire: '    ---3---',
      shown: '   xA-X---',
      status: '  iu-s-i-',
    });
  });

  it('uploads after a first load that finds nothing saved', () => {
    play({
      options,
      letters,
      intent: '  -A---',
      loaded: '  ---k-',
      wire: '    ---1-',
    });
  });

  it('makes an edit wait while the first load is retried', () => {
    play({
      options,
      letters,
      intent: '  --A-----',
      loaded: '  -U----2-',
      loads: '   l---l---',
      wire: '    ------3-',
    });
  });

  it('does not upload over a first load that was refused, and loads again for the next edit', () => {
    play({
      options,
      letters,
      intent: '  -A---B---',
      loaded: '  ---N---0-',
      loads: '   l----l---',
      wire: '    -------3-',
    });
  });

  it('hurries the retry of that load on save()', () => {
    play({
      options,
      letters,
      intent: '  -A------',
      loaded: '  --U--2--',
      calls: '   ---s----',
      loads: '   l--l----',
      wire: '    -----3--',
    });
  });

  it('resolves save() to false when that load is refused, but not while it is retried', async () => {
    const server = fakeServer('none');
    server.hold();
    const vm = open({ ...options, remote: server.connect() });
    const settled = jest.fn();
    vm.userIntent$.next({ a: true });
    vm.save().then(settled);
    server.held[0].fail(503);
    await nextTask();
    expect(settled).not.toHaveBeenCalled();
    vm.refresh();
    server.held[0].fail(403);
    await nextTask();
    expect(settled).toHaveBeenCalledWith(false);
  });

  it('lays an edit from an outage over a fresh load', () => {
    play({
      options,
      letters,
      online: '  --n--y---',
      intent: '  ---A-----',
      loaded: '  -0-----2-',
      wire: '    -------3-',
    });
  });

  it('loads before a retry, and keeps the id only if the value is the same', () => {
    const { uploads } = play({
      options,
      letters,
      intent: '  --A-----------',
      replies: ' ---U-----U----',
      loaded: '  -0-----0-----2',
      loads: '   l-----l-----l-',
      wire: '    --1----1-----3',
    });
    expect(uploads[1].id).toBe(uploads[0].id);
    expect(uploads[2].id).not.toBe(uploads[0].id);
  });

  it('waits for a load again after one has failed', () => {
    play({
      options,
      letters,
      calls: '   --r------',
      intent: '  ----A----',
      loaded: '  -0-U---2-',
      wire: '    -------3-',
    });
  });

  it('gives a retry up when its load is refused', () => {
    play({
      options,
      letters,
      intent: '  --A------',
      replies: ' ---U-----',
      loaded: '  -0-----N-',
      status: '  i-so---e-',
      shown: '   x-A------',
    });
  });

  it('needs no load between ordinary saves', () => {
    play({
      options,
      letters,
      intent: '  --A---B-',
      replies: ' ----k---',
      loaded: '  -0------',
      loads: '   l-------',
      wire: '    --1---3-',
    });
  });

  it('does not upload blind on dispose()', () => {
    play({
      options,
      letters,
      intent: '  -A-----',
      calls: '   ---z---',
      loaded: '  -----2-',
      loads: '   l------',
      wire: '    -------',
    });
  });

  it('reports a message that decode throws on, and changes nothing', () => {
    const { states } = play({
      options,
      letters,
      sync: '    -1-9-2-',
      shown: '   xA---B-',
      error: '   0--?-0-',
    });
    expect(states[2].error.message).toContain('unknown word nonsense');
  });

  it('reports a decode that gives no object', () => {
    play({
      options: { codec: { ...wordCodec, decode: () => undefined } },
      letters,
      sync: '    -1-',
      shown: '   x--',
      error: '   0?-',
    });
  });

  it('refuses an edit that encode throws on, and lives on', () => {
    const cause = new Error('a is not for you');
    const encode = (values) => {
      if (values.a) throw cause;
      return wordCodec.encode(values);
    };
    const { states } = play({
      options: { codec: { ...wordCodec, encode } },
      letters,
      intent: '  -A-B-',
      shown: '   x--B-',
      error: '   0?-0-',
      wire: '    ---2-',
    });
    expect(states[1].error).toMatchObject({
      cause,
      fields: ['a'],
      message: expect.stringContaining(cause.message),
    });
  });
});

describe('a load that gives null', () => {
  it('is an empty body if the codec cannot decode it', () => {
    play({
      options: {
        codec: { encode: ({ a }) => (a ? 'a' : ''), decode: (text) => ({ a: text.includes('a') }) },
      },
      letters: { n: null },
      intent: '  -A---',
      loaded: '  ---n-',
      uploads: ' ---A-',
      error: '   0----',
    });
  });

  it('is a value if it can', () => {
    play({
      options: {
        codec: { encode: ({ a }) => (a ? null : 'off'), decode: (wire) => ({ a: !wire }) },
      },
      letters: { n: null },
      loaded: ' ---n-',
      shown: '  x--A-',
    });
  });
});

describe("a codec's upload", () => {
  const codec = { encode: ({ a }) => ({ a }), decode: (wire) => wire };

  it('waits for a load after a push that could not be read', () => {
    play({
      options: { codec },
      loaded: '  -a-----a-',
      sync: '    ---?-----',
      intent: '  -----A---',
      loads: '   l----l---',
      uploads: ' -------A-',
    });
  });

  it('outlasts a refused first load, and goes after the next', () => {
    play({
      options: { codec },
      intent: '  -A------',
      loaded: '  --R---a-',
      calls: '   ----r---',
      uploads: ' ------A-',
      status: '  iu----s-',
    });
  });
});

it('decode is given the sent values with a reply, and not with a push', () => {
  const decode = jest.fn(() => ({}));
  play({
    options: { codec: { encode: wordCodec.encode, decode } },
    letters: { p: 'b', r: 'all' },
    intent: '  -A--',
    sync: '    --p-',
    replies: ' ---r',
  });
  expect(decode.mock.calls).toEqual([
    ['b', { a: false, b: false }],
    ['all', { a: true, b: false }],
  ]);
});
