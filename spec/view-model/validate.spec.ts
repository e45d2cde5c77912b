import { deep } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import * as v from 'valibot';
import { z } from 'zod';
import { collect, memoryStore, open } from '../support/fixtures';
import { play } from '../support/play';

const initial = { user: { name: '', age: 0 }, tags: [], limits: {}, on: false };
const VALIDATORS = {
  Zod: z.object({
    user: z.object({
      name: z.string().trim().min(2, 'Too short'),
      age: z.number().max(150, 'Too old'),
    }),
    tags: z.array(z.string().min(1, 'Empty')),
    limits: z.record(z.string(), z.number().max(9, 'Too high')),
  }),
  Valibot: v.object({
    user: v.object({
      name: v.pipe(v.string(), v.trim(), v.minLength(2, 'Too short')),
      age: v.pipe(v.number(), v.maxValue(150, 'Too old')),
    }),
    tags: v.array(v.pipe(v.string(), v.minLength(1, 'Empty'))),
    limits: v.record(v.string(), v.pipe(v.number(), v.maxValue(9, 'Too high'))),
  }),
  'a function': ({ user, tags, limits }) => ({
    'user.name': user.name.trim().length < 2 && 'Too short',
    'user.age': user.age > 150 ? 'Too old' : undefined,
    [`tags.${tags.indexOf('')}`]: tags.includes('') ? 'Empty' : null,
    'limits.a': limits.a > 9 && 'Too high',
  }),
};

describe.each(Object.keys(VALIDATORS))('validate with %s', (name) => {
  let server, store;
  beforeEach(() => {
    server = fakeServer({}, { merges: true });
    store = memoryStore();
  });
  const start = (options) =>
    open({
      initial,
      shape: deep(),
      validate: VALIDATORS[name],
      remote: server.connect(),
      storage: persist('doc', { store }),
      ...options,
    });

  it.each([
    ['user.age', 200, 'Too old'],
    ['tags', ['a', ''], 'Empty'],
    ['limits.a', 10, 'Too high'],
  ])('holds and explains an edit of %s, and lets the others go', async (path, value, message) => {
    const vm = start();
    const field = vm.field(path);
    field.set(value);
    vm.userIntent$.next({ user: { name: 'Ada' }, on: true });
    vm.field('limits.b').set(1);
    expect([field.value, field.error, collect(field.status$)]).toEqual([
      value,
      message,
      ['failed'],
    ]);
    expect(vm.state).toMatchObject({ status: 'unsaved', unsaved: [path] });
    expect(await vm.save()).toBe(false);
    expect(server.document).toEqual({ user: { name: 'Ada' }, on: true, limits: { b: 1 } });
  });

  it('says nothing of a field that the user has not edited', async () => {
    const vm = start();
    vm.field('user.age').set(36);
    expect([await vm.save(), vm.field('user.name').error]).toEqual([true, null]);
  });

  it('uploads the mended edit as it was entered', () => {
    const field = start().field('user.name');
    const errors = collect(field.error$);
    for (const text of [' ', ' A', ' Ada ']) field.set(text);
    expect(errors).toEqual([null, 'Too short', null]);
    expect(server.uploads.map(({ changes }) => changes)).toEqual([{ user: { name: ' Ada ' } }]);
  });

  it('holds the edit through dispose() and a restart', () => {
    const first = start();
    first.field('user.age').set(200);
    first.dispose();
    const age = start().field('user.age');
    expect([age.value, age.error, server.uploads]).toEqual([200, 'Too old', []]);
  });

  it('keeps the edit out of a group that goes whole', () => {
    server = fakeServer({ user: { name: 'Ada', age: 36 } });
    start().field('user').set({ name: 'Grace', age: 200 });
    expect(server.document).toEqual({ user: { name: 'Grace', age: 36 } });
  });

  it('holds a whole object of a flat document for an issue inside it', () => {
    const vm = start({ shape: undefined });
    vm.userIntent$.next({ user: { name: 'Ada', age: 200 }, on: true });
    expect([vm.field('user').error, server.document]).toEqual(['Too old', { on: true }]);
  });

  it('does not judge what the server says', () => {
    const vm = start();
    server.change({ user: { age: 200 } });
    expect([vm.state.values.user.age, vm.field('user').error]).toEqual([200, null]);
  });
});

describe('an edit with an issue', () => {
  const letters = { M: 'Needs b' };
  const options = { validate: ({ a, b }) => ({ a: a && !b && 'Needs b' }) };

  it('goes with a later edit that ends the issue', () => {
    play({
      options,
      letters,
      intent: '  -A-B-',
      uploads: ' ---X-',
      field: '   kf-s-',
      message: ' 0M-0-',
    });
  });

  it('waits for save() when a push ends the issue', async () => {
    const { saves } = play({
      options,
      letters,
      intent: '  -A-----',
      sync: '    --B----',
      calls: '   ----s--',
      replies: ' -----k-',
      uploads: ' ----A--',
      message: ' 0M--0--',
    });
    expect(await saves[0]).toBe(true);
  });

  it('ends when the user takes it back, though the old value has an issue too', () => {
    play({
      options: { validate: () => ({ a: 'Needs b' }) },
      letters,
      intent: '  -A-a-',
      uploads: ' -----',
      field: '   kf-k-',
      message: ' 0M-0-',
    });
  });

  it('is not released by the end of a debounce, and waits for one when it is mended', () => {
    play({
      options: { ...options, debounceMs: 2 },
      intent: '  -A---B---',
      uploads: ' -------X-',
    });
  });

  it('is released after its own debounce by the edit of a field that has none', () => {
    play({
      options: { ...options, fields: { a: { debounceMs: 2 } } },
      intent: '  -A---B---',
      replies: ' ------k--',
      uploads: ' -----B-A-',
    });
  });

  it('replaces a valid one that was still waiting', () => {
    play({
      options: { validate: ({ n }) => ({ n: n > 1 && 'Too high' }), debounceMs: 3 },
      letters: { 1: { n: 1 }, 2: { n: 2 } },
      intent: '  -12-----',
      uploads: ' --------',
    });
  });

  it('outlasts the reply to the valid one before it', () => {
    play({
      options: { validate: ({ a }) => ({ a: a === 'perhaps' && 'Needs b' }) },
      letters,
      intent: '  -A?---',
      replies: ' ---A--',
      uploads: ' -A----',
      field: '   ksf---',
      message: ' 0-M---',
    });
  });

  it('is not one that is in flight', () => {
    play({
      options: { validate: ({ a, b }) => ({ a: a && b && 'Not both' }) },
      intent: '  -AB--',
      replies: ' ---k-',
      field: '   ks-k-',
      uploads: ' -A-B-',
    });
  });

  it('is explained at once in manual mode, and is a draft when it is mended', () => {
    play({
      options: { ...options, upload: 'manual' },
      letters,
      intent: '  -A-B---',
      calls: '   --s--s-',
      uploads: ' -----X-',
      message: ' 0M-0---',
    });
  });

  it('is judged without optimism too', () => {
    play({
      options: { ...options, optimistic: false },
      letters,
      intent: '  -A--',
      uploads: ' ----',
      message: ' 0M--',
    });
  });

  it('is still held after dismissError(), and explained again by save()', () => {
    play({
      options,
      letters,
      intent: '  -A----',
      calls: '   --m-s-',
      uploads: ' ------',
      field: '   kf----',
      message: ' 0M0-M-',
    });
  });

  it('is found when a list that was edited unseen has been laid over the load', () => {
    const validate = ({ a }) => ({ a: a.length > 1 && 'Needs b' });
    play({
      options: { initial: { a: [] }, shape: deep(), validate },
      letters: { ...letters, 1: { a: [1] }, 2: { a: [2] } },
      intent: '  -1---',
      loaded: '  ---2-',
      uploads: ' -----',
      message: ' 0--M-',
    });
  });

  it('is not a valid list that is laid over the load, which waits for its debounce', () => {
    play({
      options: { initial: { a: [] }, shape: deep(), validate: () => undefined, debounceMs: 4 },
      letters: { 1: { a: [1] }, 2: { a: [2] }, 3: { a: [2, 1] } },
      intent: '  -1----',
      loaded: '  --2---',
      uploads: ' -----3',
    });
  });

  it('is not one that the server has refused, whose reason stays', () => {
    play({
      options: { validate: ({ b }) => ({ a: b && 'Not both' }), onReject: 'keep' },
      letters: { M: 'HTTP 422' },
      intent: '  -A-B-',
      replies: ' --R--',
      message: ' 0-M--',
    });
  });

  it('does not lock the user out', () => {
    play({
      options: { ...options, lock: true },
      intent: '  -A-B-',
      uploads: ' ---X-',
    });
  });
});

it('validate does not take back a save() of a valid edit', () => {
  play({
    options: { validate: () => undefined, upload: 'manual' },
    online: '  n----y',
    intent: '  -A-B--',
    calls: '   --s---',
    uploads: ' -----A',
  });
});

describe('an issue with no path', () => {
  it.each([
    ['Zod', z.looseObject({}).refine(({ a, b }) => !a || !b, 'Not both')],
    [
      'Valibot',
      v.pipe(
        v.looseObject({}),
        v.check(({ a, b }) => !a || !b, 'Not both'),
      ),
    ],
    ['a function', ({ a, b }) => (a && b ? { '': 'Not both' } : undefined)],
  ])('holds back every edit (%s)', (_, validate) => {
    play({
      options: { validate },
      letters: { M: 'Not both' },
      intent: '  -X-b-',
      uploads: ' ---A-',
      message: ' 0M-0-',
    });
  });

  it("gives way to a field's own", () => {
    const vm = open({ validate: () => ({ '': 'Not both', a: 'Not a' }) });
    vm.userIntent$.next({ a: true, b: true });
    expect([vm.field('a').error, vm.field('b').error]).toEqual(['Not a', 'Not both']);
  });
});

it('an issue with a group holds back the edited leaves of that group', () => {
  const vm = open({ initial, shape: deep(), validate: () => ({ user: 'No' }) });
  vm.userIntent$.next({ user: { age: 1 }, on: true });
  expect([vm.state.unsaved, vm.field('user.name').error]).toEqual([['user.age'], null]);
});

it('a validate that changes its argument changes nothing', () => {
  const vm = open({ initial, shape: deep(), validate: ({ tags }) => void tags.sort() });
  vm.field('tags').set(['b', 'a']);
  expect(vm.state.values.tags).toEqual(['b', 'a']);
});

it.each([
  ['throws', () => JSON.parse('{'), /validate failed: .*JSON/],
  ['is an async function', async () => ({}), /must be synchronous/],
  ['is an async schema', z.object({}).refine(async () => true), /must be synchronous/],
])('a validate that %s holds every edit, and says why', (_, validate, why) => {
  const vm = open({ validate });
  vm.field('a').set(true);
  expect([vm.state.unsaved, vm.field('a').error]).toEqual([['a'], expect.stringMatching(why)]);
});
