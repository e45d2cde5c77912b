// Which edits wait for a load, which go without them, and what the status says meanwhile.
import { deep } from 'intent-sync';
import { Subject, defer, NEVER } from 'rxjs';
import { manualRemote, open } from '../support/fixtures';
import { httpError } from '../support/legend';

const initial = { me: { name: '', bio: '' }, list: [], top: 0 };
let vm, saves, loads;

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

function start(options = {}, members = {}) {
  const load = () => loads[loads.push(new Subject()) - 1];
  const remote = { ...manualRemote(), load, ...members };
  ({ saves } = remote);
  loads = [];
  vm = open({ initial, shape: deep(), remote, retry: { delay: () => 100 }, ...options });
}
function startLoaded(options) {
  start(options);
  loads[0].next(initial);
}
const sent = () => saves.map(({ changes }) => changes);

it('a list that waits for the first load holds up no other edit', () => {
  start();
  vm.userIntent$.next({ list: ['a'], top: 1 });
  expect([sent(), loads.length]).toEqual([[{ top: 1 }], 1]);
});

it('a group that waits for the first load is not being saved yet', () => {
  start();
  vm.field('me.name').set('Ada');
  expect([vm.state.status, loads.length]).toEqual(['unsaved', 1]);
});

it('edits that join a group share the load that was made for it', () => {
  startLoaded();
  vm.field('me.name').set('Ada');
  vm.field('me.bio').set('Hi');
  vm.field('top').set(1);
  expect([loads.length, sent()]).toEqual([2, []]);
  loads[1].next(initial);
  expect(sent()).toEqual([{ me: { name: 'Ada', bio: 'Hi' }, top: 1 }]);
});

describe('once the load for a group is in trouble, other edits go without it', () => {
  it('while it backs off', () => {
    startLoaded();
    vm.field('me.name').set('Ada');
    loads[1].error(httpError(503));
    vm.field('top').set(1);
    expect(sent()).toEqual([{ top: 1 }]);
  });

  it('when the first load has failed for good', () => {
    start();
    vm.userIntent$.next({ me: { name: 'Ada' }, top: 1 });
    loads[0].error(httpError(401));
    expect(sent()).toEqual([{ top: 1 }]);
  });
});

it('a group that is typed in again during its load is back in its debounce', () => {
  startLoaded({ debounceMs: 50 });
  vm.field('me.name').set('A');
  jest.advanceTimersByTime(50);
  expect(vm.state.status).toBe('saving');
  vm.field('me.name').set('Ad');
  expect(vm.state.status).toBe('unsaved');
});

it('save() ends a back-off, so the edit goes as soon as its load has answered', () => {
  startLoaded({ shape: undefined, codec: { encode: (it) => it, decode: (it) => it } });
  vm.field('top').set(1);
  saves[0].reply$.error(httpError(503));
  void vm.save();
  loads[1].next(initial);
  expect(sent()).toEqual([{ top: 1 }, { top: 1 }]);
});

describe('the last upload, of a = 1, b = 1 and a = 2,', () => {
  function uploadedIf(isUnencodable) {
    function encode(values) {
      if (isUnencodable(values)) throw new Error('Cannot be written');
      return values;
    }
    const remote = manualRemote();
    const codec = { encode, decode: (wire) => wire };
    vm = open({ initial: { a: 0, b: 0 }, remote, codec, debounceMs: 50 });
    for (const patch of [{ a: 1 }, { b: 1 }, { a: 2 }]) vm.userIntent$.next(patch);
    vm.dispose();
    return remote.saves.map(({ value }) => value);
  }

  it('leaves out the later of two edits that cannot be encoded together', () => {
    expect(uploadedIf(({ a, b }) => a && b)).toEqual([{ a: 0, b: 1 }]);
  });

  it('keeps a valid edit of a field that was first edited before the bad one', () => {
    expect(uploadedIf(({ b }) => b)).toEqual([{ a: 2, b: 0 }]);
  });
});

it('the edit that ends the rest after clear() subscribes to the pushes once', () => {
  const subscribe = jest.fn(() => NEVER);
  vm = open({ remote: { ...manualRemote(), changes$: defer(subscribe) } });
  vm.clear();
  vm.field('a').set(true);
  expect(subscribe).toHaveBeenCalledTimes(2);
});

it('a 404 that left before the document was made does not say that it has gone', () => {
  start();
  vm.field('top').set(1);
  saves[0].reply$.next({ top: 1 });
  loads[0].error(httpError(404));
  expect([vm.connection.live, vm.state.error]).toEqual([true, null]);
});

it('a whole document waits for the load that checks a guess', () => {
  const remote = {
    ...manualRemote(),
    sends: 'document',
    load: () => loads[loads.push(new Subject()) - 1],
  };
  loads = [];
  vm = open({ remote });
  loads[0].next({ a: false, b: false });
  vm.field('a').set(true);
  vm.serverSync$.next({ b: true });
  remote.saves[0].reply$.next({ a: true, b: false });
  vm.field('a').set(false);
  expect([remote.saves.length, loads.length]).toEqual([1, 2]);
  loads[1].next({ a: true, b: false });
  expect(remote.saves[1].value).toEqual({ a: false, b: false });
});

describe('a group is not laid over a value that only won against a load by crossing it', () => {
  const withBio = (bio) => ({ ...initial, me: { name: '', bio } });

  it('if the reply to a save crossed the first load', () => {
    start();
    vm.field('top').set(1);
    saves[0].reply$.next({ ...withBio('old'), top: 1 });
    vm.field('me.name').set('Ada');
    for (const index of [0, 1]) loads[index]?.next({ ...withBio('new'), top: 1 });
    expect(sent()).toEqual([{ top: 1 }, { me: { name: 'Ada', bio: 'new' } }]);
  });

  it('if a push crossed it, and the stream broke before the next could come', () => {
    const connected$ = new Subject();
    start({}, { connected$ });
    loads[0].next(initial);
    connected$.next(true);
    vm.serverSync$.next(withBio('old'));
    vm.field('me.name').set('Ada');
    connected$.next(false);
    for (const index of [1, 2]) loads[index]?.next(withBio('new'));
    expect(sent()).toEqual([{ me: { name: 'Ada', bio: 'new' } }]);
  });

  it('but pushes that cross every load put its save off only once', () => {
    start();
    vm.field('me.name').set('Ada');
    for (const index of [0, 1]) {
      vm.serverSync$.next(withBio(`push ${index}`));
      loads[index]?.next(initial);
    }
    expect(sent()).toEqual([{ me: { name: 'Ada', bio: 'push 1' } }]);
  });
});
