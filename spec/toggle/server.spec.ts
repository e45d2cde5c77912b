import { defineToggle, defineToggleStyle } from 'intent-sync/toggle';

it('can be imported and defined where there is no DOM', () => {
  expect(typeof HTMLElement).toBe('undefined');
  expect(() => {
    defineToggleStyle('plain', ({ label }) => label);
    defineToggle();
  }).not.toThrow();
});

it.each([
  ['', () => '', /needs a name/],
  ['a', undefined, /"a" must be a function, or have makeBody/],
  ['a', { css: '' }, /"a" must be a function, or have makeBody/],
  ['a', { makeBody: () => '', css: {} }, /css as a string/],
  ['a', { makeBody: () => '', role: 'link' }, /role switch, checkbox or button/],
])('refuses bad style %#', (name, style, message) => {
  expect(() => defineToggleStyle(name, style)).toThrow(message);
});
