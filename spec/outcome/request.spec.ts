import { EMPTY, NEVER, of, throwError } from 'rxjs';
import { blamed, jsonResponse, outcomeOf, outcomes } from './support';

const saved = (reply, expectation = {}) => outcomeOf(async () => reply, expectation);
const loaded = (reply, expectation = {}) => saved(reply, { of: 'load', ...expectation });

const SIGN_IN = '<!DOCTYPE html><title>Sign in</title>';
const RESPONSES = {
  fetch: (body, status = 200) =>
    typeof body === 'string' ? new Response(body, { status }) : jsonResponse(body, status),
  axios: (data, status = 200) => ({
    data,
    status,
    statusText: '',
    headers: {},
    config: { headers: { Authorization: 'secret' } },
  }),
  HttpClient: (body, status = 200) => ({
    body,
    status,
    statusText: 'OK',
    ok: status < 300,
    headers: {},
  }),
  'supabase-js': (data, status = 200) => ({
    ...(status < 300 ? { data, error: null } : { data: null, error: data }),
    status,
    statusText: '',
  }),
};

afterEach(() => jest.useRealTimers());

describe.each(Object.entries(RESPONSES))('a response of %s', (_, respond) => {
  it.each([[['a']], [['a', 'status', 'data', 'error', 'headers']], [null]])(
    'is unwrapped, with the fields %j',
    async (fields) => {
      expect(await loaded(respond({ a: 1 }), { fields })).toEqual({ value: { a: 1 } });
      expect(await saved(respond({ a: 1 }), { fields })).toEqual({ value: { a: 1 } });
    },
  );

  it('that is empty holds nothing', async () => {
    expect([await loaded(respond('')), await saved(respond(''))]).toEqual([{}, {}]);
  });

  it('is a mere receipt with the status 202, or with plain text', async () => {
    expect(await saved(respond({ a: 'job-1' }, 202))).toEqual({});
    expect(await saved(respond('OK'), { fields: null })).toEqual({});
  });

  it('fails by its status', async () => {
    const { failure } = await saved(respond({ message: 'Not yours' }, 403), { fields: ['status'] });
    expect(failure).toMatchObject({ kind: 'forbidden', message: 'Not yours' });
  });

  it('fails by its GraphQL errors', async () => {
    const { failure } = await saved(respond({ data: { save: null }, errors: [{ message: 'No' }] }));
    expect(failure).toMatchObject({ kind: 'rejected', message: 'No', invalid: false });
  });

  it.each([SIGN_IN, '<!-- portal --><p>Pay', '{"a":tr'])(
    'is retried if it holds %s',
    async (text) => {
      const { failure } = await saved(respond(text), { fields: null });
      expect(failure).toMatchObject({
        kind: 'retry',
        invalid: true,
        message: expect.stringContaining('HTML'),
      });
    },
  );
});

describe("fetch's response", () => {
  it('can still be read by the app', async () => {
    const { failure } = await saved(jsonResponse({ a: ['No'] }, 422));
    expect(await failure.cause.json()).toEqual({ a: ['No'] });
  });

  it('keeps its status when the app has read it, and is no empty document', async () => {
    const [refused, fine] = [jsonResponse({}, 422), jsonResponse({ a: 1 })];
    await Promise.all([refused.text(), fine.text()]);
    expect((await saved(refused)).failure.kind).toBe('rejected');
    expect((await loaded(fine)).value).toBe(fine);
  });

  it('has to show the save after a redirect', async () => {
    const redirected = (body) =>
      Object.defineProperty(jsonResponse(body), 'redirected', { value: true });
    const sent = { a: 2 };
    expect((await saved(redirected({ a: 1 }), { sent })).failure).toMatchObject({
      kind: 'retry',
      invalid: true,
    });
    expect(await saved(redirected({ a: 2, b: 1 }), { sent })).toEqual({ value: { a: 2, b: 1 } });
  });
});

describe('an error that is handed back, not thrown', () => {
  it.each([
    [{ error: { message: 'No' }, status: 403 }, 'forbidden'],
    [{ error: { message: 'No', status: 401 }, data: null }, 'unauthorized'],
    [{ error: { message: 'No' }, data: null }, 'rejected'],
    [{ error: { message: 'No' }, data: null, status: 0 }, 'retry'],
    [{ error: { message: 'No' }, data: null, status: 0, statusText: '' }, 'retry'],
    [{ error: 'No', status: 200 }, 'rejected'],
    [{ error: new TypeError('No') }, 'retry'],
    [{ errors: [{ message: 'No' }], data: { save: { a: 1 } } }, 'rejected'],
    [{ errors: [{ message: 'No', path: ['save'], locations: [] }], data: null }, 'rejected'],
    [{ errors: [{ message: 'No', extensions: { code: 'UNAUTHENTICATED' } }] }, 'unauthorized'],
    [{ ok: false, error: 'No' }, 'rejected'],
    [{ success: false, message: 'No' }, 'rejected'],
    [new Error('No'), 'retry'],
  ])('%j calls for %s', async (reply, kind) => {
    for (const { failure } of [await saved(reply), await loaded(reply)]) {
      expect(failure).toMatchObject({ kind, summary: 'No', invalid: false });
    }
  });

  it('names its fields, and goes to classify', async () => {
    const reply = { errors: { a: ['No'] } };
    const { failure } = await saved(reply, { classify: (error) => error === reply && 'conflict' });
    expect([failure.kind, blamed(failure, 'a', 'b')]).toEqual(['conflict', { a: 'No' }]);
  });
});

it.each([
  [{ ok: true, error: null, errors: [] }, ['a']],
  [{ a: 1, error: 'a key that this client does not know' }, ['a']],
  [{ error: 'disk full', status: 500, data: { a: 1 } }, ['error', 'status', 'data']],
  [{ errors: [{ message: 'shown in a log viewer' }] }, ['errors']],
  [{ status: 200, statusText: 'At lunch', data: 1 }, ['status', 'statusText', 'data']],
  [{ status: 200, body: '', headers: {}, config: {} }, ['status', 'body', 'headers', 'config']],
  [{ data: { a: 1 } }, ['data', 'a']],
  ['[OK] saved', ['a']],
  [{ error: true, status: 'away', data: 1 }, null],
  [{ unknown: { nested: true } }, ['a']],
  [{ id: 7, owner: { a: 1 } }, ['a', 'b']],
  [{ status: 1, statusText: 'Lunch', body: 'x' }, null],
  [{}, ['a']],
])('takes %j for what it is, with the fields %j', async (value, fields) => {
  expect(await loaded(value, { fields })).toEqual({ value });
  const outcome = await saved(value, { fields });
  expect(outcome.value ?? outcome.receipt).toEqual(value);
});

describe('the answer to a save of { a: 1 }', () => {
  const fields = ['a', 'b', 'message', 'status', 'error'];

  it.each([[{ a: 1 }], [{ a: 0 }], [{ b: 2, message: 'Hi' }], [{ a: 1, error: 'Disk full' }]])(
    'is plainly the document if it is %j',
    async (value) => expect(await saved(value, { fields })).toEqual({ value }),
  );

  it.each([
    [{ ok: true }],
    [{ ok: 1, created: false }],
    [{ success: true, message: 'Thank you' }],
    [{ status: 'ok' }],
    [{ status: true }],
    [{ status: 200 }],
    [{ code: 0, msg: 'success', data: null }],
    [{ message: 'Settings updated successfully.' }],
    [{ error: false, message: 'Thanks' }],
    [{ code: 0 }],
    [{ data: { preferred: 'tea', on: false } }],
    ['No Content'],
    [{ id: 7, revision: 8 }],
    [{}],
    [[]],
    ['OK'],
    [true],
  ])('is plainly a receipt if it is %j', async (receipt) => {
    expect(await saved(receipt)).toEqual({ receipt });
  });

  it.each([
    [{ ok: false }],
    [{ success: 0 }],
    [{ saved: false }],
    [{ status: 'error' }],
    [{ code: 1001, msg: 'Quota exceeded' }],
    [{ message: 'Could not be saved' }],
    [{ message: 'The limit is 200' }],
    [{ code: 200, message: 'Quota exceeded' }],
    [{ errorMessage: 'Quota exceeded' }],
    [{ errcode: 40001 }],
    [{ isSuccess: false }],
    [{ acknowledged: false }],
    [{ data: { ok: false } }],
    [[{ error: 'Quota exceeded' }]],
    ['ERROR 12'],
    [false],
  ])('is a receipt that may be a refusal if it is %j', async (receipt) => {
    expect(await saved(receipt)).toMatchObject({ value: undefined, isUnclear: true });
  });

  it.each([
    [{ success: true, message: 'Settings saved' }, undefined],
    [{ status: 'ok' }, undefined],
    [{ status: 'ok', b: 2 }, undefined],
    [{ success: true, b: 'Saved' }, undefined],
    [{ a: 1, message: 'Saved' }, undefined],
    [{ success: true, message: 'Thank you', a: 1 }, undefined],
    [{ error: 'Too large' }, 'Too large'],
    [{ error: 'Too large', b: 2 }, 'Too large'],
    [{ success: false, message: 'Too large' }, 'Too large'],
    [{ success: false, a: 1 }, ''],
  ])('may or may not be the document if it is %j', async (value, said) => {
    expect(await saved(value, { fields })).toEqual({ value, isUnclear: true, said });
  });

  it.each([
    [{ success: true, error: { code: 0 } }, true],
    [{ error: { code: 0, message: 'None' } }, true],
    [{ status: 'ok', errors: ['A warning'] }, true],
    [{ error: { code: null, message: null } }, true],
    [{ errors: { a: [] } }, true],
    [{ error: true, message: 'Too large' }, false],
    [{ success: false, message: 'Not saved' }, false],
  ])('is a refusal if it is %j, and in doubt: %s', async (reply, isUnclear) => {
    expect(await saved(reply)).toMatchObject({ failure: { kind: 'rejected' }, isUnclear });
  });
});

it("takes the content out of what supabase-js's functions hand back", async () => {
  const reply = { data: { a: 1 }, error: null, response: jsonResponse({}) };
  expect(await loaded(reply)).toEqual({ value: { a: 1 } });
});

it('says of a load that it was a 404', async () => {
  expect((await loaded(jsonResponse({}, 404))).isAbsent).toBe(true);
  expect((await loaded(jsonResponse({}, 404, { 'retry-after': '1' }))).isAbsent).toBe(false);
});

it.each([
  [{ data: { id: 1, attributes: { id: 1, a: 1 } } }, 'data.attributes'],
  [{ data: { a: 1 }, error: null }, 'data'],
  [{ me: { id: 1, a: 1 } }, 'me'],
  [{ results: [{ a: 1 }] }, 'results.0'],
])('says where the fields of the load %j are', async (reply, path) => {
  const { failure } = await loaded(reply, { fields: ['id', 'a'] });
  expect(failure).toMatchObject({
    kind: 'rejected',
    invalid: true,
    message: expect.stringContaining(`"${path}"`),
  });
});

describe('a request', () => {
  function start(reply, expectation = {}) {
    const seen = { outcomes: [] };
    const call = ({ signal }) => ((seen.signal = signal), reply);
    const outcome$ = outcomes(call, { of: 'save', timeoutMs: 10, sent: { a: 1 }, ...expectation });
    seen.subscription = outcome$.subscribe((outcome) => seen.outcomes.push(outcome));
    return seen;
  }

  it.each([
    [of({ a: 1 }, { a: 2 }), { value: { a: 1 } }],
    [EMPTY, { value: undefined }],
    [throwError(() => ({ status: 422 })), { failure: { kind: 'rejected' } }],
  ])('stays synchronous with an Observable, and aborts nothing: %#', (reply$, outcome) => {
    expect(start(reply$)).toMatchObject({ outcomes: [outcome], signal: { aborted: false } });
  });

  it('does not take the completion for a receipt while it reads a response', async () => {
    expect((await outcomeOf(() => of(jsonResponse({}, 500)))).failure.status).toBe(500);
  });

  it('is aborted and retried after its time limit, whatever classify says', () => {
    jest.useFakeTimers();
    const seen = start(NEVER, { classify: () => 'rejected' });
    jest.advanceTimersByTime(10);
    expect(seen).toMatchObject({
      outcomes: [{ failure: { kind: 'retry', message: 'No answer within 10 ms' } }],
      signal: { aborted: true },
    });
  });

  it('is aborted when it is left, and classify hears nothing of that', async () => {
    const classify = jest.fn();
    const seen = start(Promise.reject(new Error('Aborted')), { classify });
    seen.subscription.unsubscribe();
    await Promise.resolve();
    expect([seen.signal.aborted, classify.mock.calls]).toEqual([true, []]);
  });
});
