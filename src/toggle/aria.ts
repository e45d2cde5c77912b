import { randomId } from '../shared/random-id.js';
import type { ToggleConfiguration, ToggleStyle } from './types.js';

export type Look = Omit<ToggleConfiguration, 'label'>;

function setAttribute(element: Element, name: string, value: string | false): void {
  if (value === false) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

const failed = new WeakSet<Element>();

/** Uses attributes, because test tools and audits cannot see what ElementInternals says. */
export function describe(
  host: HTMLElement & { required: boolean },
  role: ToggleStyle['role'] = 'switch',
  { isOn, isDisabled, isBusy, status }: Look,
): void {
  const isButton = role === 'button';
  setAttribute(host, 'role', role);
  setAttribute(host, 'aria-checked', !isButton && String(isOn));
  setAttribute(host, 'aria-pressed', isButton && String(isOn));
  setAttribute(host, 'aria-required', !isButton && host.required && 'true');
  setAttribute(host, 'aria-disabled', (isDisabled || isBusy) && 'true');
  setAttribute(host, 'aria-busy', isBusy && 'true');
  // Only the mark made here is taken away, because a form library may set this attribute too.
  if (status === 'failed' && !host.hasAttribute('aria-invalid')) {
    failed.add(host);
    setAttribute(host, 'aria-invalid', 'true');
  } else if (status !== 'failed' && failed.delete(host)) {
    setAttribute(host, 'aria-invalid', false);
  }
  if (!host.hasAttribute('tabindex')) host.tabIndex = 0;
}

const GENERATED = 'intent-toggle-label-';
const pointers = new WeakMap<Element, string>();

function idOf(label: Element): string {
  const root = label.getRootNode() as Document | ShadowRoot;
  // A cloned label arrives with the id of the one that it was copied from.
  const isCopy = label.id.startsWith(GENERATED) && root.getElementById(label.id) !== label;
  if (!label.id || isCopy) label.id = GENERATED + randomId();
  return label.id;
}

/** Points `aria-labelledby` at outer labels, for the same tools. A name that the page gave stays. */
export function pointAtLabels(host: HTMLElement, labels: NodeList | undefined): void {
  const current = host.getAttribute('aria-labelledby');
  if (current && current !== pointers.get(host) && !current.startsWith(GENERATED)) return;
  const outer = host.hasAttribute('aria-label') ? [] : (Array.from(labels ?? []) as Element[]);
  const ids = outer.map(idOf).join(' ');
  pointers.set(host, ids);
  setAttribute(host, 'aria-labelledby', ids || false);
}
