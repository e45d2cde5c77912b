import { httpRemote } from 'intent-sync/http';
import { eventually, mockServer, sendJson, settled, viewModel } from './support';

/** Loads `document`, edits `a`, and resolves when that save has had its answer. */
async function editAgainst(answer, options = {}, viewModelOptions = {}) {
  const server = await mockServer(answer);
  const vm = viewModel({ remote: httpRemote(`${server.url}/doc`, options), ...viewModelOptions });
  await settled(vm);
  vm.userIntent$.next({ a: true });
  await eventually(() => expect(vm.state.status).not.toBe('saving'));
  return { vm, server };
}

const replying =
  (body, status = 200) =>
  ({ method, response }) =>
    method === 'GET' ? response.writeHead(404).end() : sendJson(response, body, {}, status);

const CONFIRMED = { values: { a: true }, unsaved: [], error: null };

describe('a 200 that says no', () => {
  const errors = [{ message: 'Not allowed' }];

  it.each([
    ['no select', { errors }, undefined],
    ['a select that trips', { data: null, errors }, (json) => json.data.update],
    ['a select that finds nothing', { errors }, (json) => json.data?.update],
    ['a select that finds null', { data: { update: null }, errors }, (json) => json.data.update],
    [
      'a select that finds a value',
      { data: { update: { b: true } }, errors },
      (json) => json.data.update,
    ],
    ['a select that renames', { error: 'Not allowed' }, (json) => ({ a: json.A })],
  ])('is a rejection with %s', async (_, body, select) => {
    const { vm } = await editAgainst(replying(body), { select });
    expect(vm.state).toMatchObject({
      values: { a: false, b: false },
      error: { kind: 'rejected', message: 'Not allowed' },
    });
  });

  it('is no empty document in a load', async () => {
    const server = await mockServer(({ response }) => sendJson(response, { data: null, errors }));
    const vm = viewModel({ remote: httpRemote(server.url, { select: (json) => json.data?.doc }) });
    await eventually(() => expect(vm.state.error?.message).toBe('Not allowed'));
    expect(vm.connection.ready).toBe(false);
  });

  it.each([
    [undefined, { status: 'error', unsaved: [], error: { kind: 'rejected', message: 'Mine' } }],
    [401, { status: 'error', unsaved: ['a'], error: { kind: 'unauthorized' } }],
    [503, { status: 'offline', unsaved: ['a'] }],
  ])('counts by the status of what select throws, here %s', async (status, state) => {
    const thrown = Object.assign(new Error('Mine'), { status });
    const select = () => {
      throw thrown;
    };
    const classify = jest.fn();
    const { vm } = await editAgainst(replying({ result: 'denied' }), { select }, { classify });
    expect(vm.state).toMatchObject(state);
    expect(classify.mock.calls[0][0]).toBe(thrown);
  });

  it.each([[{ ok: true }], [{ status: 'ok' }], [{}]])(
    'is not the receipt %j, whatever select throws',
    async (body) => {
      const select = () => {
        throw new Error('No data');
      };
      expect((await editAgainst(replying(body), { select })).vm.state).toMatchObject(CONFIRMED);
    },
  );

  it('is not a document with a field called error', async () => {
    const initial = { a: false, error: '' };
    const { vm } = await editAgainst(
      replying({ error: 'Disk full' }),
      { select: (json) => json },
      { initial },
    );
    expect(vm.state).toMatchObject({ ...CONFIRMED, values: { a: true, error: 'Disk full' } });
  });
});

it('says where the fields of a load are, and does not ask again', async () => {
  const server = await mockServer(({ response }) =>
    sendJson(response, { data: { attributes: { a: true } } }),
  );
  const vm = viewModel({ remote: httpRemote(server.url) });
  await eventually(() => expect(vm.state.error?.kind).toBe('invalid'));
  expect(vm.state.error.message).toContain('data.attributes');
  expect([vm.state.values, vm.connection.failure]).toEqual([{ a: false, b: false }, undefined]);
});

it("takes a 202 for a receipt, and not its job's id for the document's", async () => {
  const { vm } = await editAgainst(
    replying({ id: 'job-1' }, 202),
    {},
    { initial: { a: false, id: 'doc' } },
  );
  expect(vm.state).toMatchObject({ ...CONFIRMED, values: { a: true, id: 'doc' } });
});

describe('a redirected save', () => {
  /** Redirects saves from /doc to /moved, where `reply` says what a save that arrives is answered. */
  function redirecting(status, reply = (document) => document) {
    const document = { a: false, b: false };
    return ({ method, path, body, response }) => {
      if (method === 'GET') return sendJson(response, document);
      if (path === '/doc') return response.writeHead(status, { location: '/moved?secret' }).end();
      sendJson(response, reply(Object.assign(document, JSON.parse(body))));
    };
  }

  it.each([
    ['POST', 301],
    ['POST', 302],
    ['POST', 303],
    ['PATCH', 303],
    ['PUT', 303],
  ])('is not confirmed when a %s becomes a GET by %i', async (method, status) => {
    const { vm } = await editAgainst(redirecting(status), { method });
    expect(vm.state).toMatchObject({
      status: 'offline',
      unsaved: ['a'],
      error: { kind: 'invalid' },
    });
    expect(vm.state.error.message).toMatch(/redirected to \S+\/moved and/);
  });

  it.each([
    ['POST', 307, 'the document', undefined],
    ['POST', 308, 'a receipt', () => ({ ok: true })],
    ['PATCH', 301, 'the document', undefined],
    ['PATCH', 307, 'a receipt', () => ({ id: 7 })],
  ])(
    'is confirmed when a %s arrives by %i, and is answered with %s',
    async (method, status, _, reply) => {
      expect((await editAgainst(redirecting(status, reply), { method })).vm.state).toMatchObject(
        CONFIRMED,
      );
    },
  );

  it('is confirmed with what the server made of it', async () => {
    const reply = (document) => Object.assign(document, { a: 'on' });
    const { vm } = await editAgainst(
      redirecting(307, reply),
      { method: 'POST' },
      { initial: { a: 'off' } },
    );
    expect(vm.state).toMatchObject({ ...CONFIRMED, values: { a: 'on' } });
  });

  it('is not confirmed by a sign-in address that answers in JSON', async () => {
    const { vm } = await editAgainst(({ method, path, response }) =>
      method === 'GET'
        ? sendJson(response, path === '/doc' ? { a: false } : { message: 'Sign in' })
        : response.writeHead(303, { location: '/login' }).end(),
    );
    expect(vm.state.unsaved).toEqual(['a']);
  });
});

it.each([[new Set([1])], [NaN], [1n]])(
  "refuses %p in what the app's body returns, and sends the other fields",
  async (odd) => {
    const server = await mockServer(({ response }) => response.writeHead(204).end());
    const vm = viewModel({
      initial: { a: false, odd: null },
      remote: httpRemote(server.url, { body: ({ changes }) => ({ data: changes }) }),
    });
    vm.userIntent$.next({ a: true, odd });
    await eventually(() => expect(vm.state.unsaved).toEqual([]));
    expect(vm.state.error).toMatchObject({ kind: 'invalid', fields: ['odd'] });
    expect(server.saves().map(({ body }) => body)).toEqual(['{"data":{"a":true}}']);
  },
);
