import { randomId } from '../shared/random-id.js';
import type { ToggleConfiguration, ToggleStyle } from './types.js';

export type Look = Omit<ToggleConfiguration, 'label'>;

function setAttribute(element: Element, name: string, value: string | false): void {
  if (value === false) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** Uses attributes, because test tools and audits cannot see what ElementInternals says. */
export function describe(
  host: HTMLElement & { required: boolean },
  role: ToggleStyle['role'] = 'switch',
  { isOn, isDisabled, isBusy }: Look,
): void {
  const isButton = role === 'button';
  setAttribute(host, 'role', role);
  setAttribute(host, 'aria-checked', !isButton && String(isOn));
  setAttribute(host, 'aria-pressed', isButton && String(isOn));
  setAttribute(host, 'aria-required', !isButton && host.required && 'true');
  setAttribute(host, 'aria-disabled', (isDisabled || isBusy) && 'true');
  setAttribute(host, 'aria-busy', isBusy && 'true');
  if (!host.hasAttribute('tabindex')) host.tabIndex = 0;
}

const pointers = new WeakMap<Element, string>();

/** Points `aria-labelledby` at outer labels, for the same tools. A name that the page gave stays. */
export function pointAtLabels(host: HTMLElement, labels: NodeList | undefined): void {
  const current = host.getAttribute('aria-labelledby');
  if (current !== null && current !== pointers.get(host)) return;
  const outer = host.hasAttribute('aria-label') ? [] : (Array.from(labels ?? []) as Element[]);
  const ids = outer.map((label) => (label.id ||= `label-${randomId()}`)).join(' ');
  pointers.set(host, ids);
  setAttribute(host, 'aria-labelledby', ids || false);
}
