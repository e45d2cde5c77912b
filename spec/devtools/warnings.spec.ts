import { deep } from 'intent-sync';
import { inspect } from 'intent-sync/devtools';
import { httpRemote } from 'intent-sync/http';
import { persist } from 'intent-sync/storage';
import { fakeServer, memoryStore } from 'intent-sync/testing';
import { EMPTY, of, throwError } from 'rxjs';
import { z } from 'zod';
import { fakeConsole, fetching, inspected, open, settled } from './support.js';

const initial = { profile: { fullName: '', age: 0 }, share: false, keys: {} };
const nested = { initial, shape: deep() };
const loading = (wire) => ({ save: () => EMPTY, load: () => of(wire) });
const only = (pattern: RegExp) => [expect.stringMatching(pattern)];

describe('an option that does not exist', () => {
  it.each([
    [{ debounce: 400 }, /"debounce".*"debounceMs"/],
    [{ fields: { share: { readonly: true } } }, /"readonly" in fields.share.*"readOnly"/],
    [{ fields: { 'profile.fulName': {} } }, /"profile.fulName".*"profile.fullName"/],
    [{ fields: { 'profile.age': {} }, shape: undefined }, /"profile.age".*deep\(\)/],
    [{ retry: { attempt: 3 } }, /"attempt" in retry.*"attempts"/],
    [{ remote: { save: () => EMPTY, changes: EMPTY } }, /"changes" in remote.*"changes\$"/],
    [{ shape: deep({ set: [] } as never) }, /"set" of deep.*"sets"/],
    [
      { storage: persist('a', { store: memoryStore(), verison: 1 } as never) },
      /"verison".*"version"/,
    ],
    [
      { remote: httpRemote('/a', { fetch: fetching(() => [200, {}]), poll: 9 } as never) },
      /"poll" of httpRemote.*"pollMs"/,
    ],
  ])('is named with the nearest: %j', (options, pattern) => {
    expect(inspected({ ...nested, ...options }).warnings).toEqual(only(pattern));
  });

  it("is not an entry of a dictionary, or a remote's own member", () => {
    const remote = { save: () => EMPTY, url: '/a', saved: [] };
    expect(inspected({ ...nested, fields: { 'keys.save': {} }, remote }).warnings).toEqual([]);
  });
});

describe('a loaded document', () => {
  it.each([
    [{ profile: { full_name: 'Ada' } }, /"profile.fullName".*"profile.full_name"/],
    [{ shared: true }, /"share".*"shared"/],
    [{ profile: { age: '36' } }, /"profile.age" was loaded as a string.*is a number/],
    [{ share: 'perhaps' }, /"share" was loaded as a string.*is a boolean/],
    [{ keys: [] }, /"keys" was loaded as an array.*is an object/],
  ])('is compared with initial, once: %j', (wire, pattern) => {
    const { vm, warnings } = inspected({ ...nested, remote: loading(wire) });
    vm.refresh();
    expect(warnings).toEqual(only(pattern));
  });

  it('is compared although it came before inspect', () => {
    const output = fakeConsole();
    const remote = loading({ profile: { full_name: 'Ada', age: '36' } });
    inspect(open({ ...nested, remote }), { console: output });
    expect(output.warnings).toEqual([...only(/full_name/), ...only(/a string/)]);
  });

  it.each([
    [{ id: 7, profile: { age: null } }, {}],
    [{ share: true, shared: 3 }, {}],
    [
      { profile: { age: '36' } },
      { schema: z.object({ profile: z.object({ age: z.coerce.number() }) }) },
    ],
    [undefined, {}],
  ])('may differ from initial in harmless ways: %j', (wire, options) => {
    expect(inspected({ ...nested, ...options, remote: loading(wire) }).warnings).toEqual([]);
  });
});

describe('a saved field', () => {
  const lacking = { profile: { age: 36 }, share: false };
  function save(remote, options = {}) {
    const { vm, warnings } = inspected({ ...nested, ...options, remote });
    vm.field('profile.fullName').set('Ada');
    vm.refresh();
    return warnings;
  }

  it.each([
    ['the reply', { save: () => of(lacking) }],
    ['the next load', loading(lacking)],
    ['both', { save: () => of(lacking), load: () => of(lacking) }],
  ])('is missed in %s', (_, remote) => {
    expect(save(remote)).toEqual(only(/"profile.fullName" was saved.*body/));
  });

  it('is not missed in a receipt, or if it is write-only', () => {
    expect(save({ save: () => of({ ok: true }) })).toEqual([]);
    const revised = { initial: { ...initial, revision: 0 }, revision: (it) => it.revision };
    expect(save({ save: () => of({ revision: 2 }) }, revised)).toEqual([]);
    expect(save(loading(lacking), { fields: { profile: { verify: false } } })).toEqual([]);
  });

  it('is not missed in a load that left before it was saved', () => {
    const server = fakeServer({});
    server.hold();
    const { vm, warnings } = inspected({ initial, remote: server.connect() });
    vm.field('share').set(true);
    const [load, saving] = server.held;
    load.apply();
    saving.release();
    server.release();
    expect([vm.state.status, warnings]).toEqual(['idle', []]);
  });
});

describe('a load that brings nothing', () => {
  it('names select and the keys of the reply', async () => {
    const fetch = fetching(() => [200, { result: initial, meta: {} }]);
    const remote = httpRemote('/a', { fetch, select: (it) => it.data });
    const { warnings } = inspected({ initial, remote });
    await settled();
    expect(warnings).toEqual(only(/select.*result, meta/));
  });

  it('names a first 404, from any client, before or after inspect', async () => {
    const http = inspected({
      initial,
      remote: httpRemote('/a', { fetch: fetching(() => [404, {}]) }),
    });
    const remote = { save: () => EMPTY, load: () => throwError(() => ({ status: 404 })) };
    const late = fakeConsole();
    inspect(open({ initial, remote }), { console: late });
    await settled();
    for (const { warnings } of [http, inspected({ initial, remote }), late]) {
      expect(warnings).toEqual(only(/first load was a 404/));
    }
  });

  it('does not call a later 404 the first', () => {
    const server = fakeServer(initial);
    const { vm, warnings } = inspected({ initial, remote: server.connect() });
    server.failNextLoad(404);
    vm.refresh();
    expect(warnings).toEqual([]);
  });
});

describe('what a save or a load throws', () => {
  function fail(error) {
    const throwing = () => throwError(() => error);
    const { vm, warnings } = inspected({ initial, remote: { save: throwing, load: throwing } });
    vm.field('share').set(true);
    void vm.save();
    return warnings;
  }

  it.each([
    [new TypeError('token is undefined'), 'TypeError: token is undefined'],
    [new ReferenceError('fetch is not defined'), 'ReferenceError: fetch is not defined'],
    ['oops', 'oops'],
  ])('is named if it is a slip: %s', (error, text) => {
    expect(fail(error)).toEqual(
      ['load', 'save'].map((call) => expect.stringContaining(`A ${call} threw "${text}"`)),
    );
  });

  it.each([new TypeError('Failed to fetch'), { status: 0 }, { status: 503 }, { status: 422 }])(
    'is not if it is the network or an answer: %s',
    (error) => expect(fail(error)).toEqual([]),
  );
});
