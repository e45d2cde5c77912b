import { mayEcho } from '../../src/editing/echo.js';

it.each([
  ['blue ', 'blue'],
  ['ada', 'ADA'],
  ['Café au lait', 'cafe-au-lait'],
  ['5551234', '(555) 123-4'],
  ['secret1234', '******1234'],
  ['a long title', 'a long…'],
  ['example.test', 'https://example.test/'],
])('a server may turn %j into %j', (entered, pushed) => {
  expect(mayEcho(pushed, entered)).toBe(true);
});

it.each([
  ['mine', 'theirs'],
  ['Ada', 'Adam'],
  ['', 'new'],
  ['日本', '東京'],
])('a server does not turn %j into %j', (entered, pushed) => {
  expect(mayEcho(pushed, entered)).toBe(false);
});
