import assert from 'node:assert';
import { persist } from 'intent-sync/storage';
import { manualRemote, memoryStore, nextTask, open, wordCodec } from '../support/fixtures';
import { httpError } from '../support/legend';
import { play } from '../support/play';

/** The results of the picture's calls of `save()`. One that is open at the end is false. */
const results = ({ saves }) => Promise.all(saves);

const letters = { 1: { count: 1 }, 2: { count: 2 } };

describe('save()', () => {
  const options = { upload: 'manual' };

  it('is true at once when nothing is unsaved', async () => {
    expect(
      await results(
        play({
          calls: '   -s-',
          uploads: ' ---',
        }),
      ),
    ).toEqual([true]);
  });

  it('is true once the edits are confirmed, and not before', async () => {
    const remote = manualRemote();
    const vm = open({ remote, ...options });
    const settled = jest.fn();
    vm.userIntent$.next({ a: true });
    vm.save().then(settled);
    vm.serverSync$.next({ a: true });
    await nextTask();
    expect(settled).not.toHaveBeenCalled();
    remote.saves[0].reply$.complete();
    await nextTask();
    expect(settled).toHaveBeenCalledWith(true);
  });

  it('joins a save that is in flight', async () => {
    const result = play({
      intent: '  -A-----',
      calls: '   --s-s--',
      replies: ' ------k',
      uploads: ' -A-----',
    });
    expect(await results(result)).toEqual([true, true]);
  });

  it('lasts through retries', async () => {
    const result = play({
      options,
      intent: '  -A------',
      calls: '   --s-----',
      replies: ' ---U---k',
    });
    expect(await results(result)).toEqual([true]);
  });

  it('does not wait for edits made after it', async () => {
    const result = play({
      intent: '  -A-a---',
      calls: '   --s----',
      replies: ' -----k-',
    });
    expect(await results(result)).toEqual([true]);
  });

  it('waits for an edit behind the one in flight', async () => {
    const result = play({
      intent: '  -Aa-----',
      calls: '   ---s----',
      replies: ' -----k-R',
    });
    expect(await results(result)).toEqual([false]);
  });

  it('is true when the edit turns out to be needless', async () => {
    const result = play({
      intent: '  -AB----',
      calls: '   ---s---',
      replies: ' -----X-',
    });
    expect(await results(result)).toEqual([true]);
  });

  it.each([
    ['refused', 'R', {}],
    ['refused and kept', 'R', { onReject: 'keep' }],
    ['unauthorized', 'N', {}],
    ['given up', 'U', { retry: false }],
  ])('is false when an edit is %s, and true for the next try', async (_, end, more) => {
    const result = play({
      options: { ...options, ...more },
      intent: '  -A----A----',
      calls: '   --s-----s--',
      replies: ` ----${end}-----k`,
    });
    expect(await results(result)).toEqual([false, true]);
  });

  it('is false when only one of its fields is refused', async () => {
    const result = play({
      options,
      letters: { F: httpError(422, { fields: ['a'] }) },
      intent: '  -X-----',
      calls: '   --s----',
      replies: ' ----F-k',
    });
    expect(await results(result)).toEqual([false]);
  });

  it.each([
    ['discarded', 'd'],
    ['cleared', 'c'],
    ['disposed', 'z'],
  ])('is false when the edits are %s first', async (_, call) => {
    const result = play({
      online: '  n-----',
      intent: '  -A----',
      calls: `   --s-${call}-`,
    });
    expect(await results(result)).toEqual([false]);
  });

  it('is not ended by a discard() that leaves its edit in flight', async () => {
    const result = play({
      intent: '  -A-----',
      calls: '   --s-d--',
      replies: ' ------k',
    });
    expect(await results(result)).toEqual([true]);
  });

  it('is false after dispose(), and sends nothing', async () => {
    const result = play({
      options,
      intent: '  -A----',
      calls: '   --z-s-',
      uploads: ' ------',
    });
    expect(await results(result)).toEqual([false]);
  });

  it('covers an edit that the same subscriber has just made', async () => {
    const remote = manualRemote();
    const vm = open({ remote, ...options });
    let saved;
    vm.field('a').changes$.subscribe(() => {
      vm.userIntent$.next({ b: true });
      saved = vm.save();
    });
    vm.serverSync$.next({ a: true });
    remote.saves[0].reply$.error(httpError(422));
    expect(await saved).toBe(false);
  });

  it('is false when the codec cannot encode the edit', async () => {
    const encode = (values) => (values.a ? assert.fail('no word') : wordCodec.encode(values));
    const result = play({
      options: { ...options, codec: { ...wordCodec, encode } },
      intent: '  -A---',
      calls: '   ---s-',
      error: '   0--?-',
      uploads: ' -----',
    });
    expect(await results(result)).toEqual([false]);
  });

  it('is true although an earlier value of its field is refused', async () => {
    const result = play({
      letters,
      intent: '  -12------',
      calls: '   ---s-----',
      replies: ' -----R-k-',
      uploads: ' -1---2---',
    });
    expect(await results(result)).toEqual([true]);
  });

  it('lasts through the first read of a slow store', async () => {
    const remote = manualRemote();
    const store = { ...memoryStore(), getItem: async () => null };
    const vm = open({ remote, storage: persist('doc', { store }) });
    vm.userIntent$.next({ a: true });
    const saved = vm.save();
    await nextTask();
    remote.saves[0].reply$.complete();
    expect(await saved).toBe(true);
  });
});

describe('save(), when a later edit has replaced its own,', () => {
  it('is false if its own is refused', async () => {
    const played = play({
      intent: '  -A-a---',
      calls: '   --s----',
      replies: ' -----R-',
      uploads: ' -A-----',
    });
    expect(await results(played)).toEqual([false]);
  });

  it('is true if a load shows that the server holds its own', async () => {
    const played = play({
      options: { upload: 'manual' },
      loaded: '  -x------A-',
      intent: '  --A-a-----',
      calls: '   ---s------',
      replies: ' ------C---',
      uploads: ' ---A------',
    });
    expect(await results(played)).toEqual([true]);
  });

  it('still waits for its own under a new draft', async () => {
    const played = play({
      options: { upload: 'manual' },
      letters,
      online: '  n-----y---',
      intent: '  -1--2-----',
      calls: '   --s-------',
      replies: ' --------R-',
      uploads: ' ------1---',
    });
    expect(await results(played)).toEqual([false]);
  });

  it('is true if that leaves nothing to send', async () => {
    const played = play({
      online: '  n------',
      intent: '  -A---a-',
      calls: '   ---s---',
      unsaved: ' 0a---0-',
    });
    expect(await results(played)).toEqual([true]);
  });
});
