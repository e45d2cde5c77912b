import { firstValueFrom } from 'rxjs';
import { deep } from 'intent-sync';
import { httpRemote } from 'intent-sync/http';
import { WIRINGS, connect, json, modelServer, save } from './model-server';
import { eventually, mockServer, sendJson, settled, viewModel } from './support';

const storing = (reply) => (changes, server) => (server.store(changes), json(reply));
const echoing = (changes, server) => json(server.store(changes));

describe.each(Object.entries(WIRINGS))('httpRemote, %s,', (_, wire) => {
  const open = (server, initial, options = {}, remoteOptions = {}) =>
    connect(server, { initial, ...options }, remoteOptions, wire);

  it.each([
    [{ success: true, message: 'Settings saved' }],
    [{ message: 'Updated' }],
    [{ status: 'ok' }],
  ])('does not take the receipt %j for fields of those names', async (reply) => {
    const initial = { message: '', status: 'away' };
    const vm = await open(modelServer(initial, storing(reply)), initial);
    expect(await save(vm, { message: 'Back soon' })).toBe(true);
    expect(vm.state.values).toEqual({ message: 'Back soon', status: 'away' });
  });

  it.each([[{ error: 'too large' }], [{ ok: false }], [{ status: 'error' }], ['ERROR']])(
    'does not call an edit saved that was answered with %j and not stored',
    async (reply) => {
      const server = modelServer({ a: false, error: null }, () => json(reply));
      const vm = await open(server, { a: false });
      expect(await save(vm, { a: true })).toBe(false);
      expect([await firstValueFrom(vm.field('a').status$), vm.state.values.error]).toEqual([
        'failed',
        null,
      ]);
    },
  );

  it.each([[undefined], [(reply) => reply.data ?? (reply.success ? undefined : reply)]])(
    'saves an edit that was stored, and answered with both yes and no: %#',
    async (select) => {
      const server = modelServer({ a: false }, storing({ success: true, error: { code: 0 } }));
      const vm = await open(server, { a: false }, {}, { select });
      expect(await save(vm, { a: true })).toBe(true);
      expect(vm.state).toMatchObject({ values: { a: true }, error: null });
    },
  );

  it.each([[{ a: true }], [{ ok: true }], [{ message: 'Saved' }], [{ id: 7 }], ['']])(
    'makes no load after the plain answer %j',
    async (reply) => {
      const server = modelServer({ a: false }, storing(reply));
      expect(await save(await open(server, { a: false }), { a: true })).toBe(true);
      expect(server.loads).toBe(1);
    },
  );

  it('saves a field called errors through select', async () => {
    const server = modelServer({ errors: false }, echoing);
    const vm = await open(server, { errors: false }, {}, { select: (reply) => ({ ...reply }) });
    expect(await save(vm, { errors: true })).toBe(true);
    expect([vm.state.values, server.loads]).toEqual([{ errors: true }, 1]);
  });

  it.each([
    [[], 404],
    [[], undefined],
    [{}, 404],
  ])('refuses the reply %j, on which select throws with the status %s', async (reply, status) => {
    const select = (rows) => {
      if (!rows.length) throw Object.assign(new Error('No row'), { status });
      return rows[0];
    };
    const vm = await open(
      modelServer([{ a: false }], () => json(reply)),
      { a: false },
      {},
      { select },
    );
    expect(await save(vm, { a: true })).toBe(false);
    expect(vm.state).toMatchObject({ values: { a: false }, error: { message: 'No row' } });
  });

  it('takes one nested key that happens to match for no envelope', async () => {
    const document = { id: 7, owner: { email: 'ada@example.com' } };
    const server = modelServer(document, echoing);
    const vm = await open(server, { email: false, push: false }, {}, { method: 'PUT' });
    expect(await save(vm, { push: true })).toBe(true);
    expect(server.document).toEqual({ ...document, email: false, push: true });
  });

  it.each([1, 404])('loads a document that looks like a response of status %i', async (status) => {
    const document = { status, statusText: 'Lunch', body: 'x' };
    const vm = await open(modelServer(document, echoing), { status: 0, body: '' });
    expect(await save(vm, { body: 'y' })).toBe(true);
    expect(vm.state).toMatchObject({ values: { ...document, body: 'y' }, error: null });
  });

  it('takes back only the leaf that a refusal names', async () => {
    const initial = { profile: { bio: '', age: 1 } };
    const server = modelServer(initial, (changes, held) =>
      changes.profile.age > 150
        ? json({ errors: { profile: { age: ['Too old'] } } }, 422)
        : echoing(changes, held),
    );
    const vm = await open(server, initial, { shape: deep() });
    await save(vm, { profile: { bio: 'Hi', age: 200 } });
    await eventually(() => expect(server.document).toEqual({ profile: { bio: 'Hi', age: 1 } }));
    expect([vm.field('profile.bio').error, vm.field('profile.age').error]).toEqual([
      null,
      'Too old',
    ]);
  });

  const issues = [{ path: ['größe'], message: 'Too large' }];
  it.each([
    ['an echo', (body) => ({ detail: [{ loc: ['body', 'größe'], msg: 'Too large' }], body })],
    ["an error's name", () => ({ name: 'ZodError', issues })],
    ["Zod 4's message", () => ({ name: 'ZodError', message: JSON.stringify(issues, null, 2) })],
    ["a problem's members", () => ({ type: '/size', instance: '/1', name: ['x'], issues })],
    ['a URI', () => ({ errors: [{ pointer: '#/gr%C3%B6%C3%9Fe', detail: 'Too large' }] })],
  ])('finds the one refused field in a body with %s', async (_, refusal) => {
    const initial = { name: '', type: '', größe: 1 };
    const server = modelServer(initial, (changes, held) =>
      changes.größe ? json(refusal(changes), 422) : echoing(changes, held),
    );
    const vm = await open(server, initial);
    await save(vm, { name: 'Ada', type: 'pro', größe: 9 });
    await eventually(() => expect(server.document).toEqual({ name: 'Ada', type: 'pro', größe: 1 }));
    expect([vm.state.error.fields, vm.field('größe').error]).toEqual([['größe'], 'Too large']);
  });

  it('holds an edit that is refused with a page', async () => {
    const server = modelServer({ a: false }, () => json('<!DOCTYPE html><h1>Rejected</h1>', 422));
    const vm = await open(server, { a: false });
    expect(await save(vm, { a: true })).toBe(false);
    expect(vm.state).toMatchObject({ values: { a: true }, unsaved: ['a'] });
  });

  it.each([403, 413])('sends an edit again after a %i with Retry-After', async (status) => {
    const server = modelServer({ a: false }, (changes, held) =>
      held.saves.length > 1 ? echoing(changes, held) : json('', status, { 'retry-after': '0' }),
    );
    const vm = await open(server, { a: false }, { retry: { delay: () => 0 } });
    vm.userIntent$.next({ a: true });
    await settled(vm);
    expect([server.document, vm.state.error]).toEqual([{ a: true }, null]);
  });
});

it("lets an app say what its server's own form of refusal means", async () => {
  const initial = { name: '', age: 1 };
  const server = modelServer(initial, (changes, held) =>
    changes.age ? json({ faults: [['age', 'Too old']] }, 400) : echoing(changes, held),
  );
  const vm = await connect(server, { initial }, {}, (http) => ({
    ...http,
    save: (upload) =>
      http.save(upload).catch((error) => {
        throw Object.assign(error, { fields: Object.fromEntries(error.body.faults) });
      }),
  }));
  await save(vm, { name: 'Ada', age: 200 });
  await eventually(() => expect(server.document).toEqual({ name: 'Ada', age: 1 }));
  expect(vm.field('age').error).toBe('Too old');
});

it('saves text that the server trims to what it had, behind a 308', async () => {
  const server = await mockServer(({ method, path, response }) =>
    method !== 'GET' && path === '/'
      ? response.writeHead(308, { location: '/moved' }).end()
      : sendJson(response, { name: 'Ada' }),
  );
  const vm = viewModel({ initial: { name: '' }, remote: httpRemote(server.url) });
  await settled(vm);
  expect(await save(vm, { name: 'Ada ' })).toBe(true);
  expect([vm.state.values, server.saves().length]).toEqual([{ name: 'Ada' }, 2]);
});

it('asks for JSON without the wildcard that Rails takes for a browser', async () => {
  const server = await mockServer(({ response }) => sendJson(response, {}));
  await save(viewModel({ remote: httpRemote(server.url) }), { a: true });
  expect(server.requests).toHaveLength(2);
  for (const { headers } of server.requests) {
    expect(headers.accept).toMatch(/^application\/json(?!.*\*\/\*)/);
  }
});

it("sends a save without keepalive if another script's beacon has the allowance", async () => {
  const server = modelServer({ text: '' }, (changes, held, { keepalive }) => {
    if (keepalive) throw new TypeError('Failed to fetch');
    return echoing(changes, held);
  });
  const vm = await connect(server, { initial: { text: '' } });
  expect(await save(vm, { text: 'x'.repeat(8000) })).toBe(true);
  expect(server.document.text).toHaveLength(8000);
});

it("reads a receipt's revision", async () => {
  const server = modelServer({ a: false, n: 1 }, storing({ revision: 5 }));
  const vm = await connect(server, { revision: (wire) => wire.revision ?? wire.n });
  await save(vm, { a: true });
  vm.serverSync$.next({ a: false, n: 4 });
  expect(vm.state.values.a).toBe(true);
});
