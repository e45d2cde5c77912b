import { deep } from 'intent-sync';
import { explain } from 'intent-sync/devtools';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';
import { fakeServer, memoryStore } from 'intent-sync/testing';
import { EMPTY, NEVER, of, throwError } from 'rxjs';
import { SENTENCES } from '../../src/devtools/sentences.js';
import { open } from './support.js';

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

const initial = { profile: { name: '', bio: '' }, share: false, tags: ['a'] };
const failing = (error) => ({ save: () => throwError(() => error) });
const unanswered = { save: () => NEVER, load: () => NEVER };

/** A view-model in which `path` has just been edited. */
function edited(options = {}, path = 'share', value: unknown = true) {
  const vm = open({ initial, shape: deep(), remote: fakeServer(initial).connect(), ...options });
  vm.field(path).set(value);
  return vm;
}

/** Answers the first load, and no later one. */
function loadsOnce() {
  let loads = 0;
  return () => (loads++ ? NEVER : of(initial));
}

/** How each reason comes about, and what is then said. */
const WAITS: Record<string, [() => unknown, string | RegExp]> = {
  debounced: [
    () => edited({ fields: { profile: { debounceMs: 400 } } }, 'profile.name', 'Ada'),
    'profile.name: waits for its debounce of 400 ms, or for save()',
  ],
  draft: [() => edited({ upload: 'manual' }), "share: waits for save(), since upload is 'manual'"],
  invalid: [
    () => edited({ validate: () => ({ share: 'Not yet' }) }),
    /is invalid \(Not yet\).*validate/,
  ],
  refused: [
    () => edited({ onReject: 'keep', remote: failing({ status: 422, message: 'No' }) }),
    /was refused \(No\) and is kept.*discard\(\)/,
  ],
  stalled: [
    () => edited({ remote: failing({ status: 401 }) }),
    /unauthorized.*signing in.*save\(\)/,
  ],
  foreign: [
    () => {
      const store = memoryStore();
      const tab = () => ({ remote: { save: () => NEVER }, storage: persist('a', { store }) });
      const vm = open({ initial, shape: deep(), ...tab() });
      edited(tab());
      vm.field('profile.bio').set('Hello');
      return vm;
    },
    /share: was edited in another tab/,
  ],
  starting: [() => edited({ autoStart: false }), 'share: waits for start()'],
  inFlight: [() => edited({ remote: unanswered }), /share: is in flight.*30 s/],
  checking: [
    () => edited({ verify: true, remote: { save: () => EMPTY, load: loadsOnce() } }),
    /share: waits for a load, which will tell.*under way/,
  ],
  anotherSave: [
    () => {
      const vm = edited({ remote: unanswered });
      vm.field('share').set(false);
      return vm;
    },
    'share: waits for the answer to the save that is in flight',
  ],
  otherEdits: [
    () => {
      const vm = edited(
        { remote: { save: () => EMPTY, load: loadsOnce() } },
        'profile.name',
        'Ada',
      );
      vm.field('share').set(true);
      return vm;
    },
    /share: waits for other edits/,
  ],
  backOff: [
    () => {
      const remote = failing(new TypeError('token is undefined'));
      const vm = edited({ remote, retry: { delay: () => 10_000 } });
      jest.advanceTimersByTime(22_000);
      return vm;
    },
    'share: try 3 failed (TypeError: token is undefined); the next is in 8 s, or at save()',
  ],
  seemsOffline: [
    () => {
      const page = {
        window: new EventTarget(),
        document: new EventTarget(),
        navigator: { onLine: false },
      };
      const before = Object.getOwnPropertyDescriptor(globalThis, 'navigator');
      for (const [name, value] of Object.entries(page)) {
        Object.defineProperty(globalThis, name, { value, configurable: true });
      }
      const vm = edited({ remote: { save: () => NEVER } });
      for (const name of Object.keys(page)) Reflect.deleteProperty(globalThis, name);
      if (before) Object.defineProperty(globalThis, 'navigator', before);
      return vm;
    },
    /browser says that it is offline.*in 30 s/,
  ],
  offline: [() => edited({ online$: of(false) }), /share: waits for the network: online\$/],
  conflict: [
    () => edited({ remote: { ...failing({ status: 412 }), load: loadsOnce() } }),
    /share: try 1 failed \(412.*conflict/,
  ],
  wholeDocument: [
    () => {
      const load = () => throwError(() => ({ status: 503, message: 'Back soon' }));
      return edited({
        remote: { save: () => EMPTY, load, sends: 'document' },
        retry: { delay: () => 500 },
      });
    },
    /whole document.*try 1 failed \(503: Back soon\); the next is in 500 ms/,
  ],
  neighbours: [
    () => edited({ remote: unanswered }, 'profile.name', 'Ada'),
    /its group is sent whole/,
  ],
  mixedVersion: [
    async () => {
      let loads = 0;
      const fetch = async () =>
        loads++
          ? new Promise<never>(() => undefined)
          : Response.json(initial, { headers: { etag: '"1"' } });
      const vm = open({
        initial,
        shape: deep(),
        remote: httpRemote('/a', { fetch, method: 'PUT' }),
      });
      await jest.advanceTimersByTimeAsync(10);
      vm.serverSync$.next({ tags: ['b'] });
      vm.field('share').set(true);
      return vm;
    },
    /share: waits for a load, since no ETag/,
  ],
  beforeLoad: [() => edited({ remote: unanswered }, 'tags', ['a', 'b']), /tags: .*never seen/],
  maybeNeedless: [
    () => {
      const vm = open({ initial, remote: { save: () => EMPTY, load: loadsOnce() }, debounceMs: 5 });
      vm.refresh();
      vm.field('share').set(true);
      vm.field('share').set(false);
      jest.advanceTimersByTime(5);
      return vm;
    },
    /may have this value already/,
  ],
  disposed: [
    () => {
      const vm = edited({ upload: 'manual' });
      vm.dispose();
      return vm;
    },
    /dispose\(\) was called/,
  ],
};

describe('an edit that waits', () => {
  it.each(Object.keys(SENTENCES))('is explained: %s', async (reason) => {
    const [arrange, expected] = WAITS[reason];
    const text = explain((await arrange()) as never);
    if (typeof expected === 'string') expect(text).toBe(expected);
    else expect(text).toMatch(expected);
  });
});

describe('a field with an error and no edit', () => {
  const cycle = [];
  cycle.push(cycle);

  it.each([
    [failing({ status: 422, message: 'No' }), true, /^share: was refused.*\(No\).*dismissError/],
    [{ save: () => of(initial) }, true, /^share: is back.*did not keep/],
    [{ save: () => EMPTY }, cycle, /^share: was given a value that it cannot hold/],
  ])('is explained until it is dismissed: %#', (remote, value, pattern) => {
    const vm = edited({ remote }, 'share', value);
    expect(explain(vm)).toMatch(pattern);
    vm.dismissError();
    expect(explain(vm)).toBe('Nothing waits to be saved.');
  });
});

it('speaks of each field, of a group, or of one field', () => {
  const vm = edited({ upload: 'manual', fields: { tags: { readOnly: true } } });
  vm.field('profile').set({ name: 'Ada', bio: 'Hello' });
  const names = (field?) => explain(vm, field).match(/^[\w.]+/gm);
  expect(names()).toEqual(['share', 'profile.name', 'profile.bio']);
  expect(names('profile')).toEqual(['profile.name', 'profile.bio']);
  expect(names(['profile', 'bio'])).toEqual(['profile.bio']);
  expect(explain(vm, 'tags' as never)).toMatch(/^tags: is saved; it is readOnly/);
  expect(explain(vm, 'shaer' as never)).toBe('shaer: is no field; the nearest is "share"');
});

it('gives one line for the members of a set', () => {
  const remote = failing({ status: 422, message: 'No' });
  const vm = edited({ shape: deep({ sets: ['tags'] }), onReject: 'keep', remote }, 'tags', [
    'b',
    'c',
  ]);
  expect(explain(vm)).toMatch(/^tags: was refused \(No\) and is kept[^\n]*$/);
});

it('tells of a load in trouble when no edit waits', () => {
  const server = fakeServer(initial);
  server.failNextLoad({ status: 503, message: 'Back soon' });
  server.failNextLoad({ status: 400, message: 'No such account' });
  const vm = open({ initial, remote: server.connect(), retry: { delay: () => 2000 } });
  expect(explain(vm)).toMatch(/\nThe load .*try 1 failed \(503: Back soon\); the next is in 2 s/);
  jest.advanceTimersByTime(2000);
  expect(explain(vm)).toMatch(/\nThe load has failed \(No such account\); refresh\(\)/);
  vm.refresh();
  expect(explain(vm)).toBe('Nothing waits to be saved.');
});
