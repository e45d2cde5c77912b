import { deep } from 'intent-sync';
import { fakeServer } from 'intent-sync/testing';
import { asyncScheduler } from 'rxjs';
import { manualRemote, open } from '../support/fixtures';
import { play } from '../support/play';

describe("a field's own debounceMs", () => {
  it('holds it back while the others go at once', () => {
    play({
      options: { fields: { a: { debounceMs: 4 } } },
      intent: '  -X------',
      replies: ' --k-----',
      uploads: ' -B---A--',
    });
  });

  it('may be 0 under a general one', () => {
    play({
      options: { debounceMs: 4, fields: { a: { debounceMs: 0 } } },
      intent: '  -BA-----',
      replies: ' ---k----',
      uploads: ' --A--B--',
    });
  });

  it('is neither cut short nor prolonged by the edits of another', () => {
    play({
      options: { fields: { a: { debounceMs: 5 }, b: { debounceMs: 2 } } },
      intent: '  -AB--b---',
      replies: ' -----k-k-',
      uploads: ' ----B-Ab-',
    });
  });

  it('is not cut short by the retry of another', () => {
    play({
      options: { fields: { a: { debounceMs: 7 } } },
      intent: '  -X-------',
      replies: ' --U---k--',
      uploads: ' -B---B--A',
    });
  });

  it('is one timer for the fields of a group', () => {
    const letters = { A: { g: { a: 1 } }, B: { g: { b: 1 } }, X: { g: { a: 1, b: 1 } } };
    play({
      options: { initial: { g: { a: 0, b: 0 } }, shape: deep(), fields: { g: { debounceMs: 3 } } },
      letters,
      intent: '  -A-B----',
      uploads: ' ------X-',
    });
  });

  it.each(['s', 'z'])('is skipped by %s, save() or dispose()', (call) => {
    play({
      options: { fields: { a: { debounceMs: 5 } } },
      intent: '  -A--',
      calls: `   ---${call}`,
      uploads: ' ---A',
    });
  });
});

describe('maxWaitMs', () => {
  const letters = Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((n) => [n, { n }]));

  it('ends a debounce while the user goes on, counting from each first edit', () => {
    play({
      options: { debounceMs: 3, maxWaitMs: 5 },
      letters,
      intent: '  -1-2-3-4-5-6-7----',
      replies: ' -------k-----k----',
      uploads: ' ------3-----6---7-',
    });
  });

  it('neither prolongs a debounce, nor cuts short the next', () => {
    play({
      options: { debounceMs: 3, maxWaitMs: 5 },
      letters,
      intent: '  -1---2----',
      replies: ' ------k---',
      uploads: ' ----1---2-',
    });
  });

  it("limits a field's own debounce", () => {
    play({
      options: { maxWaitMs: 2, fields: { a: { debounceMs: 9 } } },
      intent: '  -A---',
      uploads: ' ---A-',
    });
  });

  it('sends no draft', () => {
    play({
      options: { upload: 'manual', debounceMs: 3, maxWaitMs: 1 },
      intent: '  -A-----',
      uploads: ' -------',
    });
  });

  it('is no limit by default', () => {
    play({
      options: { debounceMs: 60_000 },
      letters,
      intent: '  1 59s 2 59s 3',
      uploads: ' -- 178s 3',
    });
  });
});

describe('a clock that is set back', () => {
  afterEach(() => jest.restoreAllMocks());
  const letters = { c: () => jest.spyOn(asyncScheduler, 'now').mockReturnValue(-3_600_000) };

  it.each([{ debounceMs: 3 }, { debounceMs: 9, maxWaitMs: 3 }])(
    'does not prolong %j',
    (options) => {
      play({
        options,
        letters,
        intent: '  -A----',
        page: '    --c---',
        uploads: ' ----A-',
      });
    },
  );

  it('prolongs no time-out and no back-off', () => {
    play({
      options: { timeoutMs: 2 },
      letters,
      intent: '  -A-----',
      page: '    --c----',
      uploads: ' -A----A',
    });
  });
});

it("a field's own onReject keeps its value while the other goes back", () => {
  for (const options of [
    { fields: { a: { onReject: 'keep' } } },
    { onReject: 'keep', fields: { b: { onReject: 'revert' } } },
  ]) {
    play({
      options,
      intent: '  -X--',
      replies: ' --R-',
      shown: '   xXA-',
      unsaved: ' 0xa-',
    });
  }
});

describe('a readOnly field', () => {
  const options = { fields: { b: { readOnly: true } } };

  it('follows the server and not the user, so that initial is a safe reset', () => {
    play({
      options,
      sync: '    -X----',
      intent: '  --b-x-',
      shown: '   xX--B-',
      uploads: ' ----a-',
      error: '   0-----',
    });
  });

  it('ignores even a value that could not be held', () => {
    const vm = open({ initial: { b: { c: 0 } }, shape: deep(), ...options });
    vm.field('b').set(7);
    expect([vm.state.error, vm.field('b').error]).toEqual([null, null]);
  });
});

describe('in a nested document, the longest path wins', () => {
  const initial = { g: { h: { a: 0, b: 0 }, c: 0 }, keys: {}, muted: [] };
  const shape = deep({ sets: ['muted'] });
  const patch = { g: { h: { a: 1, b: 1 }, c: 1 }, keys: { a: 1, b: 1 }, muted: ['bob'] };

  it('in whatever order they are written', () => {
    const [yes, no] = [{ readOnly: true }, { readOnly: false }];
    const fields = { 'g.h.a': yes, 'g.h': no, g: yes, 'keys.a': no, keys: yes, muted: yes };
    const vm = open({ initial, shape, fields });
    vm.userIntent$.next(patch);
    expect(vm.state.values).toEqual({ g: { h: { a: 0, b: 1 }, c: 0 }, keys: { a: 1 }, muted: [] });
  });

  it('option by option', () => {
    const server = fakeServer(initial, { merges: true });
    const fields = { 'g.c': { debounceMs: 0 }, g: { onReject: 'keep', debounceMs: 1000 } };
    const vm = open({ initial, shape, fields, remote: server.connect() });
    server.failNextSave(422);
    vm.field('g').set(patch.g);
    expect(server.uploads.map(({ changes }) => changes)).toEqual([{ g: { c: 1 } }]);
    expect(vm.state.values.g).toEqual(patch.g);
  });
});

it.each([
  [{ fields: [] }, 'fields must be an object'],
  [{ fields: { a: true } }, 'fields.a must be an object'],
  [{ fields: { a: { debounceMs: -1 } } }, 'fields.a.debounceMs must be 0 or more'],
  [{ fields: { a: { onReject: 'drop' } } }, 'fields.a.onReject must be revert or keep'],
  [{ maxWaitMs: NaN }, 'maxWaitMs must be 0 or more'],
  [{ validate: {} }, 'validate must be a Standard Schema or a function'],
  [{ classify: 'retry' }, 'classify must be a function'],
  [
    { remote: { ...manualRemote(), sends: 'all fields' } },
    'remote.sends must be fields, leaves or document',
  ],
  [
    { remote: { ...manualRemote(), sends: 'leaves only' } },
    'remote.sends must be fields, leaves or document',
  ],
  [{ remote: { ...manualRemote(), connected$: true } }, 'remote.connected$ must be an Observable'],
])('%j is a TypeError', (options, message) => {
  expect(() => open(options)).toThrow(new TypeError(`createViewModel: ${message}`));
});
