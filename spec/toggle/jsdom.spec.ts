/** @jest-environment jsdom */
import { confirmSet, createViewModel } from 'intent-sync';
import { bind } from 'intent-sync/dom';
import { defineToggle, defineToggleStyle } from 'intent-sync/toggle';

defineToggleStyle('symbol', ({ isOn }) => (isOn ? 'yes' : 'no'));
defineToggle();

const addToggle = () => document.body.appendChild(document.createElement('intent-toggle'));
afterEach(() => document.body.replaceChildren());

it("works in an app's jsdom tests", () => {
  const vm = createViewModel({ initial: { a: false } });
  const toggle = addToggle();
  toggle.binding = vm.field('a');
  toggle.click();
  expect(vm.state.values).toEqual({ a: true });
  expect(toggle.getAttribute('aria-checked')).toBe('true');
});

it('keeps a style that replaced a built-in one before defineToggle()', () => {
  const toggle = Object.assign(addToggle(), { variant: 'symbol' });
  expect(toggle.shadowRoot.textContent).toBe('no');
});

it('refuses a binding that is none, and keeps the old one', () => {
  const field = createViewModel({ initial: { a: true } }).field('a');
  const toggle = Object.assign(addToggle(), { binding: field });
  expect(() => (toggle.binding = true)).toThrow(/must be a binding/);
  expect(toggle.binding).toBe(field);
});

it('says so when another element has the tag name', () => {
  customElements.define('their-toggle', class extends HTMLElement {});
  expect(() => defineToggle('their-toggle')).toThrow(/<their-toggle> is taken/);
});

it('is pending until a later set withdraws the question, and lets go on disposal', () => {
  const vm = createViewModel({ initial: { a: false } });
  const asking = confirmSet(vm.field('a'), () => new Promise(() => undefined));
  const toggle = addToggle();
  const subscription = bind(toggle, asking);
  toggle.click();
  expect(toggle.dataset.status).toBe('unsaved');
  asking.set(false);
  expect(toggle.dataset.status).toBe('saved');
  toggle.click();
  vm.dispose();
  expect(subscription.closed).toBe(true);
});
