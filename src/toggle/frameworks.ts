// React and Vue hand values to a custom element in ways that can lose them without a sign. This file
// is all that the toggle knows of either. spec/checks/frameworks runs each case.
import type { Binding } from '../binding/types.js';
import { reportUnhandled } from '../shared/report-unhandled.js';

const FLAGS = ['checked', 'disabled', 'required', 'busy', 'hide-label'];

/** The attributes that `vetAttribute` has to see. */
export const VETTED_ATTRIBUTES = [...FLAGS, 'binding'];

/**
 * Whether Vue's `v-model` takes the toggle for a text input, as it does without `type="checkbox"`.
 * It then writes the model to `value` and reads it back from there.
 */
export const hasTextModel = (host: Element): boolean =>
  host.getAttribute('type') !== 'checkbox' &&
  Object.getOwnPropertySymbols(host).some(({ description }) => description === '_assign');

/**
 * The `binding` prop that React rendered. React does not set it on an element that it hydrates, or
 * on one that is not defined yet.
 */
export function reactBinding(host: Element): Binding<boolean> | undefined {
  const [, props] = Object.entries(host).find(([key]) => key.startsWith('__reactProps$')) ?? [];
  return (props as { binding?: Binding<boolean> } | undefined)?.binding;
}

export function reportLostBinding(host: Element): void {
  reportUnhandled(
    new Error(
      `<${host.localName}> was not given its binding, because React sets no properties while it ` +
        'hydrates. Set it from a ref: ref={(toggle) => { if (toggle) toggle.binding = field; }}',
    ),
  );
}

/** Complains of a property that a template has turned into the text of an attribute. */
export function vetAttribute(host: Element, name: string, value: string | null): void {
  const advice = 'Call defineToggle() before rendering, or set the property (in Vue, with .prop).';
  const found = `<${host.localName}> has the attribute ${name}="${String(value)}"`;
  if (name === 'binding' && value !== null && !reactBinding(host)) {
    reportUnhandled(new TypeError(`${found}, but a binding cannot be text. ${advice}`));
  } else if (FLAGS.includes(name) && value === 'false') {
    // This is valid HTML, so it is not thrown.
    console.error(`${found}, which counts as true, as on a checkbox. ${advice}`);
  }
}
