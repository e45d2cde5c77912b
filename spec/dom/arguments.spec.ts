/** @jest-environment jsdom */
import { createViewModel } from 'intent-sync';
import { bind, bindForm } from 'intent-sync/dom';

const vm = createViewModel({ initial: { a: false } });

function element(html) {
  document.body.innerHTML = html;
  return document.body.firstElementChild;
}

it.each([
  ['nothing', ''],
  ['a plain element', '<div></div>'],
  ['a file input', '<input type="file">'],
  ['two groups', '<p><input type="radio" name="a"><input type="radio" name="b"></p>'],
])('bind() refuses %s', (_, html) => {
  expect(() => bind(element(html), vm.field('a'))).toThrow(/needs an input, select or textarea/);
});

it('bind() refuses a selector, and an empty list', () => {
  expect(() => bind('#a', vm.field('a'))).toThrow(/needs an input/);
  expect(() => bind([], vm.field('a'))).toThrow(/needs an input/);
});

it.each([undefined, true, vm, vm.field('a').value$])('bind() refuses non-binding %#', (value) => {
  expect(() => bind(element('<input>'), value)).toThrow(/must be a binding/);
});

it('bindForm() names the argument that is wrong', () => {
  expect(() => bindForm(null, vm)).toThrow(/first argument.*<form>/);
  expect(() => bindForm(element('<div></div>'), vm)).toThrow(/first argument.*<form>/);
  expect(() => bindForm(element('<form></form>'), vm.field('a'))).toThrow(/second.*view-model/);
});
