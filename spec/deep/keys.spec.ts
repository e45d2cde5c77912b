import { deep } from 'intent-sync';
import { persist } from 'intent-sync/storage';
import { fakeServer } from 'intent-sync/testing';
import { manualRemote, memoryStore, open, wordCodec } from '../support/fixtures';
import { httpError } from '../support/legend';
import { defaults } from './support';

const ODD_KEYS = [
  '__proto__',
  'constructor',
  'toString',
  'a.example',
  '',
  '[',
  '["x"]',
  '0',
  'a/~b',
];

describe.each(ODD_KEYS)('the key %j', (key) => {
  // A computed key makes an own property, even of this name.
  const at = (value) => ({ [key]: value });
  const options = () => ({
    initial: { ...at(0), group: { ...at(0), other: 0 }, byName: {}, names: [] },
    shape: deep({ sets: ['names'] }),
  });
  const edited = { ...at(1), group: { ...at(2), other: 0 }, byName: at({ n: 3 }), names: [key] };
  const expectEdited = (document) => expect(JSON.stringify(document)).toBe(JSON.stringify(edited));

  function edit(vm) {
    vm.field([key]).set(1);
    vm.field(['group', key]).set(2);
    vm.field(['byName', key]).set({ n: 3 });
    vm.field('names').set([key]);
  }

  it.each([false, true])('is data in a path and an upload (the server merges: %s)', (merges) => {
    const server = fakeServer(options().initial, { merges });
    const vm = open({ ...options(), remote: server.connect() });
    expect(vm.field(['byName', key]).value).toBeUndefined();
    edit(vm);
    expectEdited(server.document);
    expectEdited(vm.state.values);
    vm.field(['byName', key]).set(undefined);
    expect(Object.keys(server.document.byName)).toEqual([]);
  });

  it('is data in the store', () => {
    const store = memoryStore();
    const stored = () => ({ ...options(), storage: persist('doc', { store }), upload: 'manual' });
    edit(open(stored()));
    expectEdited(open(stored()).state.values);
  });
});

it.each(['__proto__.polluted', 'constructor.prototype.polluted', 'keys.__proto__.polluted'])(
  'the path %s changes no prototype',
  (path) => {
    const vm = open({ initial: defaults(), shape: deep() });
    vm.field(path).set(true);
    expect(vm.field(path).value).toBe(true);
    for (const object of [{}, vm.state.values, vm.state.values.keys])
      expect('polluted' in object).toBe(false);
  },
);

describe('a key that holds a dot', () => {
  const initial = { 'a.b': 0, a: { b: 0 }, hosts: {} };

  it('is another field than the path that it spells', () => {
    const vm = open({ initial, shape: deep() });
    vm.field(['a.b']).set(1);
    vm.field('a.b').set(2);
    expect(vm.state.values).toEqual({ 'a.b': 1, a: { b: 2 }, hosts: {} });
  });

  it('is listed, and found by a refusal, with its dot', () => {
    const remote = manualRemote();
    const vm = open({ initial, shape: deep(), remote });
    vm.field('hosts').set({ 'a.example': 1, 'b.example': 2 });
    expect(vm.state.unsaved).toEqual(['hosts.a.example', 'hosts.b.example']);
    remote.saves[0].reply$.error(httpError(422, { fields: ['hosts.a.example'] }));
    expect(vm.state.values.hosts).toEqual({ 'b.example': 2 });
  });

  it('is found by validate', () => {
    const validate = () => ({ 'hosts.a.example': 'No' });
    const vm = open({ initial, shape: deep(), validate });
    vm.field('hosts').set({ 'a.example': 1, 'b.example': 2 });
    expect([vm.field(['hosts', 'a.example']).error, vm.state.unsaved]).toEqual([
      'No',
      ['hosts.a.example'],
    ]);
  });

  it('can be named in sets and in fields', () => {
    const shape = deep({ sets: [['a.b', 'c']] });
    const fields = { 'a.b.d': { readOnly: true } };
    const vm = open({ initial: { 'a.b': { c: ['x'], d: 0 } }, shape, fields });
    vm.userIntent$.next({ 'a.b': { c: ['y', 'x'], d: 1 } });
    expect(vm.state.values).toEqual({ 'a.b': { c: ['x', 'y'], d: 0 } });
  });
});

describe('a shape that does not fit', () => {
  const initial = { ...defaults(), rows: [{ id: 1 }], tags: ['a', null] };

  it.each([
    [{ sets: ['nothing'] }, '"nothing" in sets'],
    [{ sets: ['profile'] }, '"profile" in sets'],
    [{ sets: ['profile.name'] }, '"profile.name" in sets'],
    [{ sets: ['rows'] }, '"rows" in sets'],
    [{ sets: ['tags'] }, '"tags" in sets'],
    [{ sets: ['keys.any'] }, '"keys.any" in sets'],
    [{ sets: ['constructor'] }, '"constructor" in sets'],
    [{ sets: ['muted'], whole: ['muted'] }, '"muted" in sets'],
    [{ whole: ['profile.age'] }, '"profile.age" in whole'],
    [{ whole: [['profile.name']] }, '"profile.name" in whole'],
    [{ whole: ['__proto__'] }, '"__proto__" in whole'],
    [{ whole: ['notify', 'notify.email'] }, '"notify.email" in whole'],
    [{ sets: 'muted' }, 'sets must be an array'],
  ])('is a TypeError: %j', (options, message) => {
    const create = () => open({ initial, shape: deep(options) });
    expect(create).toThrow(TypeError);
    expect(create).toThrow(message);
  });

  it('is one with a codec, or one that deep() did not make', () => {
    expect(() => open({ shape: deep(), codec: wordCodec })).toThrow(/shape must be left out/);
    expect(() => open({ shape: deep })).toThrow(/shape must be made by deep\(\)/);
  });
});

it('one shape serves several view-models', () => {
  const shape = deep({ sets: ['muted'] });
  const [one, two] = [
    open({ initial: defaults(), shape }),
    open({ initial: { muted: [1] }, shape }),
  ];
  one.field('muted').set(['bob']);
  expect([one.state.values.muted, two.state.values]).toEqual([['bob'], { muted: [1] }]);
});
