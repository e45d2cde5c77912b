// Each test fails if the operator that it names is taken out of create-view-model.ts.
import { collect, manualRemote, open } from '../support/fixtures';
import { play } from '../support/play';

describe('the pipeline', () => {
  it('has two subjects, so that the same patch is uploaded from one and not from the other', () => {
    play({
      sync: '    -A----',
      intent: '  ---B--',
      uploads: ' ---B--',
    });
  });

  it('tags each patch with the subject that it came from', () => {
    const vm = open();
    const events = collect(vm.events$);
    vm.userIntent$.next({ a: true });
    vm.serverSync$.next({ b: true });
    expect(events).toMatchObject([
      { tag: 'intent', patch: { a: true } },
      { tag: 'sync', wire: { b: true } },
    ]);
  });

  it('merges them, so that both show, in the order in which they came', () => {
    play({
      options: { remote: undefined },
      intent: '  -A---a',
      sync: '    ---B--',
      shown: '   xA-X-B',
    });
  });

  it('scans them, so that each patch builds on those before', () => {
    play({
      sync: '    -A-B-a',
      shown: '   xA-X-B',
    });
  });

  it("lets only intents on, so that the server's messages never put off an upload", () => {
    play({
      options: { debounceMs: 3 },
      intent: '  -A-----',
      sync: '    --Bb---',
      uploads: ' ----A--',
    });
  });

  it('passes over an intent that repeats the last', () => {
    play({
      options: { debounceMs: 3 },
      intent: '  -AAA---',
      uploads: ' ----A--',
    });
  });

  it('uploads what is left, and feeds the reply back in', () => {
    const remote = manualRemote();
    const vm = open({ remote });
    vm.userIntent$.next({ a: true });
    remote.saves[0].reply$.next({ b: true });
    expect(vm.state).toMatchObject({ values: { a: true, b: true }, status: 'idle' });
  });
});
