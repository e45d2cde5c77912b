import { readFailure } from '../../src/outcome/failure';
import { isUnexpected } from '../../src/devtools/warnings/unexpected';
import { errorWith } from './support';

afterEach(() => jest.useRealTimers());

it.each([
  [{ status: 422 }, 422],
  [{ status: '422' }, 422],
  [{ statusCode: 401 }, 401],
  [{ response: { status: 503 } }, 503],
  [{ data: { httpStatus: 409 } }, 409],
  [{ meta: { response: { status: 502 } } }, 502],
  [{ networkError: { response: { status: 401 } }, graphQLErrors: [] }, 401],
  [{ status: 'FETCH_ERROR' }, 0],
  [new Error('offline'), 0],
  [null, 0],
  [undefined, 0],
])('finds the status of %j', (cause, status) => {
  expect(readFailure(cause)).toMatchObject({ status, cause });
});

it.each([
  ['retry', [0, 304, 408, 425, 429, 500, 503]],
  ['unauthorized', [401, 419]],
  ['forbidden', [403]],
  ['conflict', [409, 412]],
  ['rejected', [400, 404, 413, 422, 499]],
])('calls for %s after %j', (kind, statuses) => {
  for (const status of statuses)
    expect(readFailure({ status })).toMatchObject({ kind, invalid: false });
});

it('retries a 200 that the client could not parse', () => {
  expect(readFailure({ status: 200, error: { text: '<html>' } })).toMatchObject({
    kind: 'retry',
    invalid: true,
  });
});

it("retries Node's refused connection, although it has a list of errors", () => {
  const cause = new AggregateError([new Error('connect ECONNREFUSED')], 'No connection');
  expect(readFailure(cause)).toMatchObject({
    kind: 'retry',
    message: 'No connection',
    reasons: [],
  });
});

it.each([
  [{ message: 'client', error: { detail: 'detail', title: 'title' } }, 'detail'],
  [{ message: 'client', response: { data: { message: 'server' } } }, 'server'],
  [{ message: 'client', error: { error: 'server' } }, 'server'],
  [{ message: 'client', error: { error: 'forbidden', reason: 'server' } }, 'server'],
  [{ message: 'client', error: { detail: { message: 'server' } } }, 'server'],
  [{ message: 'client', error: '\uFEFF{"detail":"server"}' }, 'server'],
  [{ message: 'client', error: 'Too\r\nloud' }, 'Too loud'],
  [{ message: 'client', error: '<html>' }, 'client'],
  [{ message: 'client', error: '{"detail":' }, 'client'],
  ['text', 'text'],
  [{ status: 500, message: '' }, 'The request failed (status 500)'],
])('finds the best message of %j', (cause, message) => {
  expect(readFailure(cause)).toMatchObject({ message, summary: message });
});

it.each([[7], ['a'], [[null]]])('finds no field in %j', (fields) => {
  expect(readFailure({ fields }).reasons.filter(({ path }) => path.length)).toEqual([]);
});

it.each([
  [{ retryAfterMs: 5, headers: { 'retry-after': '1' } }, 5],
  [{ headers: new Headers({ 'Retry-After': '2' }) }, 2000],
  [{ headers: { 'retry-after': 'Tue, 01 Jan 2030 00:00:03 GMT' } }, 3000],
  [
    {
      headers: {
        'retry-after': 'Wed, 01 Jan 2020 00:00:05 GMT',
        date: 'Wed, 01 Jan 2020 00:00:00 GMT',
      },
    },
    5000,
  ],
  [{ response: { headers: { 'retry-after': '4' } } }, 4000],
  [{ headers: { 'retry-after': '-4' } }, 0],
  [{ headers: { 'retry-after': 'soon' } }, 0],
  [{}, 0],
])('finds how long %j asks to wait', (cause, retryAfterMs) => {
  jest.useFakeTimers({ now: Date.UTC(2030, 0, 1) });
  expect(readFailure(cause).retryAfterMs).toBe(retryAfterMs);
});

describe('thrown GraphQL errors', () => {
  describe.each([
    ['Apollo 4', (errors) => errorWith({ name: 'CombinedGraphQLErrors', errors }, 'No')],
    ['Apollo 3 and urql', (graphQLErrors) => errorWith({ graphQLErrors }, 'No')],
    ['graphql-request', (errors) => errorWith({ response: { status: 200, errors } }, 'No')],
  ])('of %s', (_, thrown) => {
    it.each([
      [{}, 'rejected'],
      [{ code: 'UNAUTHENTICATED' }, 'unauthorized'],
      [{ code: 'FORBIDDEN' }, 'forbidden'],
      [{ code: 'constructor' }, 'rejected'],
      [{ status: 503 }, 'retry'],
    ])('with the extensions %j call for %s', (extensions, kind) => {
      const failure = readFailure(thrown([{ message: 'No', path: ['save'], extensions }]));
      expect(failure).toMatchObject({ kind, message: 'No', invalid: false });
    });
  });
});

it.each([
  [{ errors: [{ message: 'No' }] }, 'retry'],
  [{ errors: [{ message: 'No', extensions: { code: 'SERVICE_UNAVAILABLE' } }] }, 'retry'],
  [{ errors: [{ message: 'No', extensions: { code: 'BAD_USER_INPUT' } }] }, 'rejected'],
  [{ errors: [{ message: 'No' }], data: { save: null } }, 'rejected'],
])('takes the errors %j of Apollo 4, which hides the status, to call for %s', (members, kind) => {
  const failure = readFailure(errorWith({ name: 'CombinedGraphQLErrors', ...members }, 'No'));
  expect(failure).toMatchObject({ kind, summary: 'No' });
});

it.each([401, 403, 409, 413, 422])('retries a %i that has Retry-After', (status) => {
  expect(readFailure({ status, headers: { 'retry-after': '0' } }).kind).toBe('retry');
});

it('reads a date with no zone as GMT, wherever the device is', () => {
  const parse = jest.spyOn(Date, 'parse');
  const date = 'Sun, 06 Nov 1994 08:49:30 GMT';
  const failure = readFailure({ headers: { 'retry-after': 'Sun Nov  6 08:49:37 1994', date } });
  expect(failure.retryAfterMs).toBe(7000);
  expect(parse.mock.calls.filter(([text]) => !text.endsWith('GMT'))).toEqual([]);
  parse.mockRestore();
});

it.each([
  ['<!DOCTYPE html><title>Rejected</title>', true],
  ['\n<html lang="en">', true],
  [{ message: '<html><body>' }, true],
  ['<p>Expired</p>', true],
  ['<error>Too long</error>', false],
  [{ message: 'No <script> tags' }, false],
])('knows whether the body %j is a page: %s', (error, isPage) => {
  expect(readFailure({ status: 422, error }).isPage).toBe(isPage);
});

it("keeps the request's URL out of the summary", () => {
  const message = 'Http failure response for /api/settings: 422';
  expect(readFailure({ status: 422, url: '/api/settings', message })).toMatchObject({
    message,
    summary: 'The request failed (status 422)',
  });
});

it.each([
  [new TypeError('Failed to fetch'), false],
  [new TypeError('Load failed'), false],
  [new TypeError('NetworkError when attempting to fetch resource.'), false],
  [errorWith({ code: 'ECONNRESET' }, 'read'), false],
  [new Error('No answer within 10 ms'), false],
  [{ status: 0, message: 'Http failure response' }, false],
  [{ status: 500 }, false],
  [new TypeError('token is undefined'), true],
  [new ReferenceError('fetch is not defined'), true],
  ['oops', true],
])('knows whether %p is unexpected: %s', (cause, expected) => {
  expect(isUnexpected(readFailure(cause))).toBe(expected);
});

describe('classify', () => {
  it.each(['retry', 'unauthorized', 'conflict', 'rejected'])(
    'may say %s, even of a 403',
    (kind) => {
      const cause = { status: 403 };
      const classify = jest.fn(() => kind);
      expect(readFailure(cause, classify).kind).toBe(kind);
      expect(classify.mock.calls).toEqual([[cause]]);
    },
  );

  it.each([
    ['gives undefined', () => undefined],
    ['gives a word of its own', () => 'forbidden'],
    ['is asynchronous', async () => 'retry'],
    ['throws', (error) => error.response.status],
  ])('leaves the default rule if it %s', (_, classify) => {
    expect(readFailure({ status: 422 }, classify).kind).toBe('rejected');
  });

  it('can make sense of an answer that could not be read', () => {
    expect(readFailure({ kind: 'invalid' }, () => 'unauthorized')).toMatchObject({
      kind: 'unauthorized',
      invalid: false,
    });
  });
});

it('retries an error that cannot even be looked at', () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(readFailure(proxy).kind).toBe('retry');
});
