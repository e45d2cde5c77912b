import { parseChoice, parseNumber } from '../../src/editing/value-type.js';

it.each([
  ['0', 0],
  ['-0', 0],
  [' 12 ', 12],
  ['.5', 0.5],
  ['2,5', 2.5],
  ['0,125', 0.125],
  ['1.50', 1.5],
  ['-2E3', -2000],
])('reads %j as %d', (text, number) => {
  expect(parseNumber(text)).toBe(number);
});

it.each(['', ' ', '-', '.', '1.', '1e', '1e-', '0x10', 'Infinity', '1e999', '1,500', '1,5,0'])(
  'finds no number in %j',
  (text) => {
    expect(parseNumber(text)).toBeUndefined();
  },
);

it.each([
  ['5', {}, '5'],
  ['5', { item: 'number' }, 5],
  ['auto', { item: 'number' }, 'auto'],
  ['false', { item: 'boolean' }, false],
  ['', {}, ''],
  ['', { isNullable: true }, null],
])('reads the choice %j for %j as %j', (text, type, value) => {
  expect(parseChoice(text, type)).toBe(value);
});
