import { createViewModel } from 'intent-sync';
import { open } from '../support/fixtures';
import { OFF } from '../support/legend';
import { play } from '../support/play';

describe('debounceMs', () => {
  const options = { debounceMs: 3 };

  it('shows each edit at once, and sends them together after a quiet time', () => {
    play({
      options,
      intent: '  -A-B-----',
      replies: ' --------k',
      shown: '   xA-X-----',
      uploads: ' ------X--',
      status: '  iu----s-i',
    });
  });

  it('sends nothing for an edit that is unmade in time', () => {
    play({
      options,
      intent: '  -A-a-----',
      uploads: ' ---------',
      status: '  iu-i-----',
    });
  });

  it('is not prolonged by a push, or by an intent that changes nothing', () => {
    play({
      options,
      intent: '  -A-A--',
      sync: '    --B---',
      uploads: ' ----A-',
    });
  });

  it('is not cut short by the reply to an earlier save', () => {
    play({
      options,
      intent: '  -A---B----',
      replies: ' ------k---',
      uploads: ' ----A---B-',
      status: '  iu--s-u-s-',
    });
  });

  it('does not start again after a slow reply', () => {
    play({
      options,
      intent: '  -A---B------',
      replies: ' ----------k-',
      uploads: ' ----A-----B-',
    });
  });

  it('is skipped by save()', () => {
    play({
      options,
      intent: '  -A------',
      calls: '   --s-----',
      replies: ' ---k----',
      uploads: ' --A-----',
    });
  });

  it('does not release an edit that was refused and kept', () => {
    play({
      options: { ...options, onReject: 'keep' },
      intent: '  -A-----B----',
      replies: ' -----R------',
      uploads: ' ----A-----B-',
    });
  });

  it('makes a stalled edit wait for the one that revives it', () => {
    play({
      options,
      intent: '  -A-----B----',
      replies: ' -----N------',
      uploads: ' ----A-----X-',
    });
  });
});

describe("upload: 'manual'", () => {
  const options = { upload: 'manual' };

  it('makes edits wait for save(), whatever else happens', () => {
    play({
      options: { ...options, debounceMs: 1 },
      intent: '  -A-B---------',
      online: '  ----n-y------',
      loaded: '  --x-----x----',
      calls: '   ----------s--',
      replies: ' ------------k',
      uploads: ' ----------X--',
      status: '  iu--------s-i',
    });
  });

  it('is idle again when the user unmakes the edit', () => {
    play({
      options,
      intent: '  -A-a---',
      calls: '   -----s-',
      status: '  iu-i---',
      uploads: ' -------',
    });
  });

  it('makes an edit during a save wait for another save()', () => {
    play({
      options,
      intent: '  -A--B-----',
      calls: '   --s-----s-',
      replies: ' ------k---',
      uploads: ' --A-----B-',
      status: '  ius---u-s-',
    });
  });

  it('sends after the reply if save() was called during a save', () => {
    play({
      options,
      intent: '  -A--B---',
      calls: '   --s--s--',
      replies: ' -------k',
      uploads: ' --A----B',
    });
  });

  it('retries what save() was called for, not a later draft', () => {
    play({
      options: { ...options, initial: { n: 0 } },
      letters: { 0: { n: 0 }, 1: { n: 1 }, 2: { n: 2 }, 3: { n: 3 } },
      intent: '  -1-2-3-------',
      calls: '   --s--------s-',
      replies: ' ----U----k---',
      uploads: ' --1----1---3-',
      shown: '   01-2-3-------',
      status: '  ius-o--s-u-s-',
    });
  });

  it('keeps a draft when the value under it is refused', () => {
    play({
      options: { ...options, initial: { n: 0 }, onReject: 'keep' },
      letters: { 0: { n: 0 }, 1: { n: 1 }, 2: { n: 2 } },
      intent: '  -1-2-----',
      calls: '   --s----s-',
      replies: ' -----R---',
      uploads: ' --1----2-',
      shown: '   01-2-----',
    });
  });

  it('keeps a draft of the old value over a save that is yet to leave', () => {
    play({
      options,
      online: '  n----y----',
      intent: '  -A-a------',
      calls: '   --s------s',
      replies: ' -------k--',
      uploads: ' -----A---a',
      shown: '   xA-x------',
    });
  });

  it('keeps the draft, and sends nothing, if the server already has what save() was called for', () => {
    play({
      options: { ...options, initial: { n: 0 } },
      letters: { 0: { n: 0 }, 1: { n: 1 }, 2: { n: 2 } },
      online: '  n------y-',
      intent: '  -1-2-----',
      calls: '   --s------',
      sync: '    -----1---',
      uploads: ' ---------',
      shown: '   01-2-----',
      status: '  iuo----u-',
    });
  });

  it('does not send a stalled edit on the next intent', () => {
    play({
      options,
      intent: '  -A---B---',
      calls: '   --s----s-',
      replies: ' ---N-----',
      uploads: ' --A----X-',
    });
  });
});

describe('optimistic: false', () => {
  const options = { optimistic: false };

  it('moves a field only when the server has confirmed it', () => {
    play({
      options,
      intent: '  -A---',
      replies: ' ---k-',
      shown: '   x--A-',
      unsaved: ' 0a-0-',
      field: '   ks-k-',
    });
  });

  it('never shows a refused value', () => {
    play({
      options,
      intent: '  -A---',
      replies: ' ---R-',
      shown: '   x----',
      status: '  is-e-',
    });
  });

  it('sends a second click on the unmoved control once', () => {
    play({
      options,
      intent: '  -A-A---',
      replies: ' -----k-',
      uploads: ' -A-----',
    });
  });

  it('sends an edit that equals the shown value but withdraws the one in flight', () => {
    play({
      options,
      intent: '  -A-a-----',
      replies: ' -----k-k-',
      uploads: ' -A---a---',
      shown: '   x----A-x-',
    });
  });
});

describe('lock', () => {
  const options = { lock: true };

  it('ignores intents while saving', () => {
    play({
      options,
      intent: '  -A-B---B-',
      replies: ' -----k---',
      shown: '   xA-----X-',
      uploads: ' -A-----B-',
    });
  });

  it('ignores intents until an error is dismissed', () => {
    play({
      options,
      intent: '  -A---B---B-',
      replies: ' ---R-------',
      calls: '   -------m---',
      shown: '   xA-x-----B-',
      status: '  is-e---i-s-',
    });
  });

  it('takes intents while edits only wait', () => {
    play({
      options,
      online: '  n----',
      intent: '  -A-B-',
      shown: '   xA-X-',
    });
  });

  it('still takes pushes', () => {
    play({
      options,
      intent: '  -A---',
      sync: '    ---B-',
      shown: '   xA-X-',
    });
  });

  it('is not set by a bad message', () => {
    play({
      options,
      sync: '    -?---',
      intent: '  ---A-',
      uploads: ' ---A-',
    });
  });
});

describe('initial', () => {
  it('is neither changed nor followed', () => {
    const initial = { ...OFF };
    const vm = open({ initial });
    vm.userIntent$.next({ a: true });
    expect(initial).toEqual(OFF);
    initial.b = true;
    vm.clear();
    expect(vm.state.values).toEqual(OFF);
  });
});

describe('a bad option', () => {
  it.each([
    ['initial', { initial: undefined }],
    ['initial', { initial: [] }],
    ['remote.save', { remote: {} }],
    ['storage', { storage: {} }],
    ['storage', { storage: 'settings' }],
    ['revision', { revision: 'rev' }],
    ['online$', { online$: true }],
    ['retry.delay', { retry: { delay: 3 } }],
    ['codec', { codec: { encode() {} } }],
    ['codec', { codec: { decode() {} } }],
    ['schema', { schema: { parse() {} } }],
    ['upload', { upload: 'automatic' }],
    ['onReject', { onReject: 'rollback' }],
    ['debounceMs', { debounceMs: -1 }],
    ['debounceMs', { debounceMs: NaN }],
    ['timeoutMs', { timeoutMs: 0 }],
    ['retry.attempts', { retry: { attempts: 0 } }],
  ])('is named in a TypeError: %s in %j', (name, options) => {
    const create = () => createViewModel({ initial: OFF, ...options });
    expect(create).toThrow(`createViewModel: ${name} must be `);
    expect(create).toThrow(/must be \S/);
    expect(create).toThrow(TypeError);
  });
});
