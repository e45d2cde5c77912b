import { describeFailure } from '../../src/shared/failure';

const NOW = Date.parse('2030-01-01T00:00:00Z');
const read = (cause) => describeFailure(cause, NOW);

describe('describeFailure', () => {
  it.each([
    [{ status: 422 }, 422],
    [{ status: '422' }, 422],
    [{ response: { status: 503 } }, 503],
    [{ status: 'FETCH_ERROR' }, 0],
    [new Error('offline'), 0],
    [null, 0],
    [undefined, 0],
  ])('finds the status of %j', (cause, status) => {
    expect(read(cause)).toMatchObject({ status, cause });
  });

  it.each([
    [{ message: 'client', error: { detail: 'detail', title: 'title' } }, 'detail'],
    [{ message: 'client', response: { data: { message: 'server' } } }, 'server'],
    [{ message: 'client', error: { error: 'server' } }, 'server'],
    [{ message: 'client', error: '<html>' }, 'client'],
    ['text', 'text'],
    [{ status: 500, message: '' }, 'The request failed (status 500)'],
  ])('finds the best message of %j', (cause, message) => {
    expect(read(cause).message).toBe(message);
  });

  it.each([
    [{ fields: ['a'] }, 'No'],
    [{ fields: { a: 'too long' } }, 'No; a: too long'],
    [{ error: { errors: { a: ['too long', 'rude'] } } }, 'No; a: too long'],
    [{ error: { errors: { a: { message: 'too long' } } } }, 'No; a: too long'],
    [{ error: { errors: [{ pointer: '/a/0', detail: 'too long' }] } }, 'No; a: too long'],
    [
      { error: { errors: [{ field: 'a', message: 'too long' }, { message: 'and so' }] } },
      'No; a: too long; and so',
    ],
    [{ error: { 'invalid-params': [{ name: 'a', reason: 'too long' }] } }, 'No; a: too long'],
  ])('finds the field that %j names', (cause, message) => {
    expect(read({ message: 'No', ...cause })).toMatchObject({ fields: ['a'], message });
  });

  it.each([[7], ['a'], [[null]]])('finds no field in %j', (fields) => {
    expect(read({ fields }).fields).toEqual([]);
  });

  it.each([
    [{ retryAfterMs: 5, headers: { 'retry-after': '1' } }, 5],
    [{ headers: new Headers({ 'Retry-After': '2' }) }, 2000],
    [{ headers: { 'retry-after': 'Tue, 01 Jan 2030 00:00:03 GMT' } }, 3000],
    [{ response: { headers: { 'retry-after': '4' } } }, 4000],
    [{ headers: { 'retry-after': 'soon' } }, 0],
    [{}, 0],
  ])('finds how long %j asks to wait', (cause, retryAfterMs) => {
    expect(read(cause).retryAfterMs).toBe(retryAfterMs);
  });
});
