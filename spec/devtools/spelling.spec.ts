import { isMuchLike, nearest } from '../../src/devtools/spelling.js';

it.each([
  ['debounce', 'debounceMs'],
  ['debouncems', 'debounceMs'],
  ['timeout', 'timeoutMs'],
  ['onRejected', 'onReject'],
  ['online', 'online$'],
  ['stroage', 'storage'],
  ['store', 'storage'],
  ['retries', 'retry'],
  ['initialValues', 'initial'],
])('takes %s for %s', (given, meant) => {
  const names = 'initial shape storage remote retry debounceMs timeoutMs onReject online$ lock';
  expect(nearest(given, names.split(' '))).toBe(meant);
});

it.each([
  ['fullName', 'full_name', true],
  ['id', 'ID', true],
  ['colour', 'color', true],
  ['name', 'nmae', true],
  ['line1', 'line2', false],
  ['min', 'max', false],
  ['on', 'ok', false],
  ['email', 'emailVerified', false],
  ['createdAt', 'updatedAt', false],
])('finds %s much like %s: %s', (one, other, expected) => {
  expect([isMuchLike(one, other), isMuchLike(other, one)]).toEqual([expected, expected]);
});
