import { AxiosError } from 'axios';
import fc from 'fast-check';
import { httpRemote } from 'intent-sync/http';
import { readFailure } from '../../src/outcome/failure';
import { blamed, errorWith, jsonResponse, outcomeOf } from './support';

const changes = { displayName: 'x', volume: 1 };
function used(status) {
  const response = jsonResponse({}, status);
  void response.text();
  return response;
}

const CLIENTS = {
  httpRemote: (body, status) =>
    httpRemote('/', { fetch: async () => jsonResponse(body, status) }).save({ changes }),
  fetch: async (body, status) => jsonResponse(body, status),
  axios: (data, status) =>
    Promise.reject(
      new AxiosError('Client', 'ERR', undefined, undefined, { status, data, headers: {} }),
    ),
  HttpClient: (error, status) => Promise.reject({ message: 'Client', ok: false, status, error }),
  ky: (body, status) => Promise.reject(errorWith({ response: jsonResponse(body, status) })),
  'ky 2': (data, status) => Promise.reject(errorWith({ response: used(status), data })),
  'a function of supabase-js': async (body, status) => {
    const response = jsonResponse(body, status);
    return { data: null, error: errorWith({ context: response }), response };
  },
  ofetch: (_data, status) => Promise.reject(errorWith({ status, response: { status, _data } })),
  Apollo: (body, statusCode) =>
    Promise.reject(errorWith({ statusCode, bodyText: JSON.stringify(body) })),
};

describe.each(Object.entries(CLIENTS))('a refusal through %s', (_, client) => {
  const refusal = async (body, status = 400) =>
    (await outcomeOf(() => client(body, status), { sent: changes })).failure;

  it.each([
    ['Django REST framework', { display_name: ['No'] }],
    ['Django REST framework, with codes', { display_name: [{ message: 'No', code: 'invalid' }] }],
    ['a map of texts', { 'display-name': 'No' }],
    ['FastAPI', { detail: [{ loc: ['body', 'display_name'], msg: 'No', type: 'value_error' }] }],
    ['ASP.NET', { title: 'Bad', status: 400, traceId: '1', errors: { DisplayName: ['No'] } }],
    ["ASP.NET's parser", { title: 'Bad', errors: { '$.displayName': ['No'] } }],
    ['Laravel', { message: 'Bad', errors: { display_name: ['No'] } }],
    ['problem+json', { title: 'Bad', errors: [{ pointer: '#/displayName', detail: 'No' }] }],
    ['invalid-params', { title: 'Bad', 'invalid-params': [{ name: 'displayName', reason: 'No' }] }],
    [
      'JSON:API',
      { errors: [{ source: { pointer: '/data/attributes/display-name' }, title: 'No' }] },
    ],
    ['Zod', { issues: [{ path: ['displayName'], message: 'No' }] }],
    ['Zod, flattened', { formErrors: [], fieldErrors: { displayName: ['No'] } }],
    ['Ajv', { errors: [{ instancePath: '/displayName', message: 'No' }] }],
    ['express-validator', { errors: [{ path: 'displayName', msg: 'No', location: 'body' }] }],
    ['Mongoose', { errors: { displayName: { name: 'ValidatorError', message: 'No' } } }],
    [
      'Spring',
      { error: 'Bad', path: '/volume', errors: [{ field: 'displayName', defaultMessage: 'No' }] },
    ],
    ['Symfony', { violations: [{ propertyPath: 'displayName', title: 'No' }] }],
    [
      'Zod 4',
      { error: { name: 'ZodError', message: '[{"path":["displayName"],"message":"No"}]' } },
    ],
    ['a problem with a list', { title: 'Bad', fields: [{ field: 'displayName', message: 'No' }] }],
    ['WordPress', { code: 'bad', message: 'Bad', data: { params: { display_name: 'No' } } }],
    [
      'Kubernetes',
      { message: 'Bad', details: { name: 'x', causes: [{ field: 'displayName', message: 'No' }] } },
    ],
    ['a nested error', { error: { message: 'Bad', errors: { displayName: 'No' } } }],
    ['one field and a message', { field: 'displayName', message: 'No' }],
    [
      'GraphQL',
      { errors: [{ message: 'No', path: ['volume'], extensions: { field: 'displayName' } }] },
    ],
  ])('in the form of %s blames one field', async (_, body) => {
    const failure = await refusal(body);
    expect(failure).toMatchObject({ kind: 'rejected', status: 400 });
    expect(blamed(failure, 'displayName', 'volume')).toEqual({ displayName: 'No' });
  });

  it('keeps every reason, and each field gets its own', async () => {
    const failure = await refusal({
      non_field_errors: ['Not together'],
      display_name: ['Too long', 'Rude'],
      volume: ['Too loud'],
    });
    expect(blamed(failure, 'displayName', 'volume')).toEqual({
      displayName: 'Too long; Rude',
      volume: 'Too loud',
    });
    expect(failure.summary).toBe('Not together');
    expect(failure.message).toMatch(
      /^[^;]+; Not together; display_name: Too long; display_name: Rude; volume: Too loud$/,
    );
  });

  it('tells fields called title, message and detail from the words of the refusal', async () => {
    const failure = await refusal({ title: ['1'], message: ['2'], detail: ['3'] });
    expect(blamed(failure, 'title', 'message', 'detail')).toEqual({
      title: '1',
      message: '2',
      detail: '3',
    });
  });

  it('blames nothing on the document that a conflict sends back', async () => {
    expect(blamed(await refusal({ displayName: 'Ada' }, 409), 'displayName')).toEqual({});
  });
});

describe('a text that is no complaint', () => {
  const sent = { name: 'Ada', type: 'pro', title: 'Dr', tags: ['x'], message: 'Hi', age: 200 };
  const issue = { path: ['age'], message: 'No' };
  const refusal = (error) => readFailure({ status: 422, error }, undefined, { sent });

  it.each([
    ['the request, echoed', { detail: [{ loc: ['body', 'age'], msg: 'No' }], body: sent }],
    ['an echo beside the complaint', { ...sent, age: ['No'] }],
    ['an echo in a map of texts', { name: 'Ada', age: 'No' }],
    ['an echo among the errors', { errors: { name: 'Ada', tags: ['x'], age: 'No' } }],
    ['an echo under data', { message: 'Bad', data: { tags: ['x'], age: ['No'] } }],
    ["an error's name", { name: 'ZodError', issues: [issue] }],
    ["an error's name in a map of texts", { name: 'ValidationError', age: 'No' }],
    ['a class and a code', { name: 'BadRequest', type: 'validation', age: 'No' }],
    ['a word beside lists', { type: 'invalid', age: ['No'] }],
    ["a problem's type", { type: 'https://example.com/age', instance: '/1', issues: [issue] }],
    ["a problem's own list", { title: 'Bad', tags: ['allowed'], 'invalid-params': [issue] }],
    ['a list of sentences', { error: 'Bad', message: ['Too old'], issues: [issue] }],
  ])('blames no field: %s', (_, body) => {
    const failure = refusal(body);
    expect(blamed(failure, ...Object.keys(sent))).toEqual({ age: 'No' });
    expect(failure.message).not.toMatch(/Ada|Dr|Hi|allowed|example|Error/);
  });

  it('does not hide a code that is one, nor pass for one as a flag', () => {
    const failure = refusal({ age: 'age:error', on: true });
    expect(blamed(failure, 'age', 'on')).toEqual({ age: 'age:error' });
  });

  it("is one under errors, although another field's value is the same", () => {
    expect(blamed(refusal({ errors: { name: ['pro'] } }), 'name', 'type')).toEqual({ name: 'pro' });
  });

  it('is left out of the message, if it is about nothing that was sent', () => {
    expect(refusal({ message: 'Bad', plans: ['free'] }).message).toBe('Bad');
    expect(refusal({ type: 'about:blank', accounts: ['/1'] }).reasons).toEqual([]);
  });
});

it("reads the issues in tRPC's message", () => {
  const message = JSON.stringify([{ path: ['a'], message: 'No' }], null, 2);
  const failure = readFailure(
    errorWith({ data: { httpStatus: 400, path: 'b', stack: '…' } }, message),
  );
  expect(blamed(failure, 'a', 'b', 'path')).toEqual({ a: 'No' });
  expect(failure.message).toBe('The request failed (status 400); a: No');
});

describe('a name', () => {
  const refused = (errors) => readFailure({ status: 422, message: 'Bad', error: { errors } });

  it.each([
    ['a part of a field', { 'tags[0]': 'No' }, ['tags', 'tag'], ['tags']],
    ['a leaf', { 'profile.name': 'No' }, ['profile.name', 'profile.bio', 'name'], ['profile.name']],
    [
      'a nested leaf',
      { Profile: { display_name: ['No'] } },
      ['profile.displayName', 'profile.bio'],
      ['profile.displayName'],
    ],
    ['a leaf in a list', { rows: [{}, { name: ['No'] }] }, ['rows', 'name'], ['rows']],
    [
      'a leaf, with underscores',
      { profile__name: 'No' },
      ['profile.name', 'profile.bio'],
      ['profile.name'],
    ],
    [
      'a group',
      { profile: 'No' },
      ['profile.name', 'profile.bio', 'profiles'],
      ['profile.name', 'profile.bio'],
    ],
    [
      'a group, as a whole',
      { profile: { non_field_errors: ['No'] } },
      ['profile.name', 'a'],
      ['profile.name'],
    ],
    ['its exact spelling first', { user_name: 'No' }, ['userName', 'user_name'], ['user_name']],
    ['a key with a dot', { 'a.b': 'No' }, ['a', ['a.b']], ['a.b']],
    ['no key that merely starts with it', { a: 'No' }, [['a.b'], 'c'], []],
    [
      'an entry with a dot',
      [{ pointer: '/muted/a.example', detail: 'No' }],
      [['muted', 'a.example'], 'muted.a'],
      ['muted|a.example'],
    ],
    [
      'an escaped key',
      [{ pointer: '/keys/a~1b~01', detail: 'No' }],
      [['keys', 'a/b~1'], 'keys.a'],
      ['keys|a/b~1'],
    ],
    ['a key in a URI', [{ pointer: '#/gr%C3%B6%C3%9Fe', detail: 'No' }], ['größe', 'a'], ['größe']],
    ['a key with a percent sign', [{ pointer: '#/5%', detail: 'No' }], ['5%', 'a'], ['5%']],
    ["a field inside the request's wrapper", { 'input.a': 'No' }, ['a', 'b'], ['a']],
    ['a field called data', { 'data.a': 'No' }, ['data', 'a'], ['data']],
    ["nothing, if it is another group's", { 'company.name': 'No' }, ['name'], []],
    ['a field called constructor', { constructor: 'No' }, ['constructor', 'a'], ['constructor']],
  ])('means %s', (_, errors, sent, keys) => {
    expect(blamed(refused(errors), ...sent)).toEqual(
      Object.fromEntries(keys.map((key) => [key, 'No'])),
    );
  });

  it("that comes with no reason gets the summary, and no other field's reason", () => {
    const failure = readFailure({
      status: 422,
      message: 'Bad',
      fields: ['a'],
      error: { errors: { b: 'No' } },
    });
    expect(blamed(failure, 'a', 'b', 'c')).toEqual({ a: 'Bad', b: 'No' });
  });
});

it('reads a refusal that names 10,000 fields in whole', () => {
  const errors = Object.fromEntries(Array.from({ length: 10_000 }, (_, i) => [`f${i}`, ['No']]));
  expect(readFailure({ status: 422, error: { errors } }).reasons).toHaveLength(10_000);
});

describe('a malformed body', () => {
  const key = fc.constantFrom(
    ...'error errors detail message title field fields path loc pointer source extensions code status name a 0 __proto__ toString'.split(
      ' ',
    ),
  );
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      fc.jsonValue({ maxDepth: 0 }),
      key,
      fc.array(tie('tree'), { maxLength: 3 }),
      fc.dictionary(key, tie('tree'), { maxKeys: 4 }),
    ),
  }));
  const cut = fc
    .tuple(tree, fc.nat(80))
    .map(([body, length]) => JSON.stringify(body).slice(0, length));

  it('never changes what its status calls for, and always gives words', () => {
    fc.assert(
      fc.property(fc.oneof(tree, cut), (error) => {
        const failure = readFailure({ status: 422, error });
        expect(failure).toMatchObject({ kind: 'rejected', status: 422, invalid: false });
        expect(failure.summary).not.toBe('');
        expect(failure.message).not.toContain('[object');
        for (const { message } of failure.reasons) expect(failure.message).toContain(message);
        expect(Object.values(blamed(failure, 'a', 'name.a'))).not.toContain('');
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  it('may be cyclic or very deep', () => {
    const errors = { a: ['No'] };
    Object.assign(errors, { b: errors, c: errors });
    const deep = '{"a":'.repeat(50_000) + '1' + '}'.repeat(50_000);
    expect(blamed(readFailure({ status: 422, error: { errors } }), 'a')).toEqual({ a: 'No' });
    expect(readFailure({ status: 422, error: deep }).kind).toBe('rejected');
  });
});
