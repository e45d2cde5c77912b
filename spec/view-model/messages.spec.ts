import { z } from 'zod';
import { manualRemote, open, unhandledDuring } from '../support/fixtures';
import { OFF } from '../support/legend';
import { play } from '../support/play';

describe('a server message', () => {
  it('is a patch: what it leaves out, or gives as undefined, stays', () => {
    play({
      letters: { e: {}, u: { a: undefined } },
      sync: '    -A-B-e-u-',
      shown: '   xA-X-----',
      error: '   0--------',
    });
  });

  it('replaces a field whole', () => {
    const vm = open({ initial: { at: { x: 1, y: 2 } } });
    vm.serverSync$.next({ at: { x: 3 } });
    expect(vm.state.values).toEqual({ at: { x: 3 } });
  });

  it('keeps fields that initial lacks, in values and in the value of an upload', () => {
    const { state, uploads } = play({
      letters: { n: { newer: [1] } },
      sync: '    -n---',
      intent: '  ---A-',
      uploads: ' ---A-',
    });
    expect(state.values).toEqual({ a: true, b: false, newer: [1] });
    expect(uploads[0].value).toEqual(state.values);
  });

  it.each([[null], [undefined], ['<html>'], [7], [[true]]])('is invalid if it is %j', (wire) => {
    const { state } = play({
      letters: { w: wire },
      sync: '    -A-w-',
      shown: '   xA---',
      error: '   0--?-',
      status: '  i----',
    });
    expect(state.error).toMatchObject({
      fields: [],
      cause: wire,
      message: expect.stringContaining('not an object'),
    });
  });

  it('clears the error of a bad one', () => {
    play({
      sync: '    -?-a---?---',
      loaded: '  ---------x-',
      error: '   0?-0---?-0-',
    });
  });

  it('makes no new state when it is bad in the same way again', () => {
    expect(
      play({
        sync: '    -?-?-',
      }).states,
    ).toHaveLength(2);
  });

  it('is invalid in a load too', () => {
    play({
      loaded: '  --?------',
      error: '   0-?------',
      loading: ' y-n------',
      loads: '   l--------',
    });
  });
});

describe('a boolean field with no schema', () => {
  it.each([
    [1, true],
    ['1', true],
    ['true', true],
    ['TRUE', true],
    [0, false],
    ['0', false],
    ['false', false],
    ['False', false],
  ])('reads %j as %s', (spelling, value) => {
    const vm = open({ initial: { a: !value } });
    vm.serverSync$.next({ a: spelling });
    expect(vm.state).toMatchObject({ values: { a: value }, error: null });
  });

  it('reads null as its default', () => {
    const vm = open({ initial: { a: true, b: false } });
    vm.serverSync$.next({ a: false, b: true });
    vm.serverSync$.next({ a: null, b: null });
    expect(vm.state.values).toEqual({ a: true, b: false });
  });

  it.each([['yes'], [''], [2], ['10'], ['untrue'], ['true!'], [[1]], [{}]])(
    'refuses the whole message for %j, and names the field',
    (bad) => {
      const vm = open();
      vm.serverSync$.next({ a: true, b: bad });
      expect(vm.state).toMatchObject({ values: OFF, error: { kind: 'invalid', fields: ['b'] } });
      expect(vm.state.error.message).toMatch(/\bb must be a boolean/);
    },
  );

  it('names every bad field', () => {
    const { error } = play({
      letters: { w: { a: 2, b: 2 } },
      sync: '    -w',
    }).state;
    expect(error).toMatchObject({ fields: ['a', 'b'], message: expect.stringContaining('a, b') });
  });

  it('is the only kind that is converted', () => {
    const vm = open({ initial: { text: '', count: 5 } });
    vm.serverSync$.next({ text: 'true', count: null });
    expect(vm.state.values).toEqual({ text: 'true', count: null });
  });
});

describe('schema', () => {
  const schema = z.object({ a: z.boolean(), b: z.boolean() });
  const standard = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });

  it('checks the document that a patch would give, not the patch', () => {
    play({
      options: { schema },
      sync: '    -A-',
      shown: '   xA-',
      error: '   0--',
    });
  });

  it('refuses the whole message, and names the field', () => {
    const { state } = play({
      options: { schema },
      letters: { w: { a: true, b: 1 } },
      sync: '    -w-',
      shown: '   x--',
      error: '   0?-',
      status: '  i--',
    });
    expect(state.error).toMatchObject({ fields: ['b'], cause: [{ path: ['b'] }] });
    expect(state.error.message).toMatch(/\bb: .*boolean/);
  });

  it('sees the confirmed fields, not the unsaved ones', () => {
    const notBoth = schema.refine(({ a, b }) => !(a && b), 'not both');
    const { state } = play({
      options: { schema: notBoth },
      sync: '    -A-B-',
      shown: '   xA---',
    });
    expect(state.error).toMatchObject({
      fields: [],
      message: expect.stringContaining('document: not both'),
    });
    play({
      options: { schema: notBoth },
      intent: '  -A---',
      sync: '    ---B-',
      error: '   0----',
    });
  });

  it('applies its coercions, and keeps the fields that it strips', () => {
    const vm = open({ initial: { n: 0 }, schema: z.object({ n: z.coerce.number() }) });
    vm.serverSync$.next({ n: '5', newer: true });
    expect(vm.state.values).toEqual({ n: 5, newer: true });
  });

  it('does not check intents', () => {
    play({
      options: { schema },
      intent: '  -?-',
      uploads: ' -?-',
      error: '   0--',
    });
  });

  it('checks what a codec decodes', () => {
    const codec = { encode: ({ a }) => a, decode: (a) => ({ a }) };
    play({
      options: { schema, codec },
      letters: { w: 'perhaps' },
      sync: '    -w-',
      shown: '   x--',
      error: '   0?-',
    });
  });

  it('reads paths whose segments are objects, and names a field once', () => {
    const issues = [
      { message: 'first', path: [{ key: 'a' }, { key: 0 }] },
      { message: 'second', path: ['a'] },
      { message: 'third' },
    ];
    const { error } = play({
      options: { schema: standard(() => ({ issues })) },
      sync: '    -A',
    }).state;
    expect(error.fields).toEqual(['a']);
    expect(error.message).toContain('a: first; a: second; document: third');
  });

  it('must be synchronous, and says so', async () => {
    const unhandled = await unhandledDuring(() => {
      const { state } = play({
        options: { schema: standard(() => Promise.reject(new Error('late'))) },
        sync: '    -A',
        shown: '   x-',
      });
      expect(state.error.message).toContain('synchronous');
    });
    expect(unhandled).toEqual([]);
  });

  it.each([[new Error('broken')], ['broken']])('may throw %p', (cause) => {
    const validate = () => {
      throw cause;
    };
    const { error } = play({
      options: { schema: standard(validate) },
      sync: '    -A',
      shown: '   x-',
    }).state;
    expect(error).toMatchObject({ kind: 'invalid', cause, message: 'Invalid message: broken' });
  });
});

describe('an intent', () => {
  it.each([[null], [undefined], [true], ['a'], [[true]]])(
    'is invalid if it is %j, until a good one comes',
    (patch) => {
      const { states } = play({
        letters: { w: patch },
        intent: '  -w-A-',
        error: '   0?-0-',
        uploads: ' ---A-',
      });
      expect(states[1].error.message).toMatch(/intent must be an object/);
    },
  );

  it('that is invalid during a save harms nothing', () => {
    play({
      letters: { w: null },
      intent: '  -A-w---',
      replies: ' -----k-',
      status: '  is---i-',
    });
  });

  it('is copied, so that a caller may change an array and send it again', () => {
    const remote = manualRemote();
    const vm = open({ initial: { list: null }, remote });
    const list = [{ tags: ['x'] }];
    vm.userIntent$.next({ list });
    remote.saves[0].reply$.complete();
    list[0].tags.push('y');
    expect(vm.state.values.list).toEqual([{ tags: ['x'] }]);
    vm.userIntent$.next({ list });
    expect(remote.saves[1].changes).toEqual({ list: [{ tags: ['x', 'y'] }] });
  });

  it('is invalid, and changes nothing, if reading it throws', () => {
    const cause = new Error('revoked');
    const w = {
      a: true,
      get b() {
        throw cause;
      },
    };
    const { states } = play({
      letters: { w },
      intent: '  -w-B-',
      shown: '   x--B-',
      error: '   0?-0-',
    });
    expect(states[1].error).toMatchObject({ cause, message: expect.stringContaining('revoked') });
  });

  it('leaves alone a field that it gives as undefined', () => {
    play({
      letters: { u: { a: undefined, b: true } },
      intent: '  -u-',
      shown: '   xB-',
      uploads: ' -B-',
    });
  });
});

describe.each(['__proto__', 'constructor', 'toString'])('the key %s', (key) => {
  const patch = () => JSON.parse(`{ "${key}": { "polluted": true } }`);

  function expectOnlyData(object) {
    expect(Object.getOwnPropertyDescriptor(object, key)?.value).toEqual({ polluted: true });
    expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
    expect({}.polluted).toBeUndefined();
  }

  it('is data in a message', () => {
    const vm = open();
    expect(vm.field(key).value).toBeUndefined();
    vm.serverSync$.next(patch());
    expectOnlyData(vm.state.values);
  });

  it('is data in a message that a schema checks', () => {
    const vm = open({ schema: z.object({ a: z.boolean() }) });
    vm.serverSync$.next(patch());
    expectOnlyData(vm.state.values);
  });

  it('is data in an intent and its upload', () => {
    const remote = manualRemote();
    const vm = open({ remote });
    vm.field(key).set({ polluted: true });
    remote.saves[0].reply$.complete();
    for (const object of [vm.state.values, remote.saves[0].changes, remote.saves[0].value])
      expectOnlyData(object);
  });
});

describe('a reply that is no receipt', () => {
  it('counts if it holds only fields that a load brought', () => {
    const { state } = play({
      letters: { l: { c: 1 }, r: { c: 2 } },
      loaded: '  -l-----',
      intent: '  ---A---',
      replies: ' -----r-',
      uploads: ' ---A---',
    });
    expect(state.values).toEqual({ a: true, b: false, c: 2 });
  });

  it('is reported if the HTTP client could not parse it, and the edit goes again', () => {
    const remote = manualRemote();
    const vm = open({ remote });
    vm.userIntent$.next({ a: true });
    remote.saves[0].reply$.error({ status: 200, message: 'Http failure during parsing' });
    expect(vm.state).toMatchObject({
      status: 'offline',
      unsaved: ['a'],
      error: { kind: 'invalid' },
    });
  });
});

describe('an invalid reply to a save', () => {
  it('is reported until the next good message', () => {
    play({
      intent: '  -A-----',
      replies: ' ---?---',
      sync: '    -----B-',
      error: '   0--?-0-',
    });
  });
});
