import { randomId } from '../shared/random-id.js';
import { descriptionsOf } from './content.js';
import type { ToggleConfiguration, ToggleStyle } from './types.js';

export type Look = Omit<ToggleConfiguration, 'label'>;

function setAttribute(element: Element, name: string, value: string | false): void {
  if (value === false) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

const markedInvalid = new WeakSet<Element>();

/** Uses attributes, because test tools and audits cannot see what ElementInternals says. */
export function describe(
  host: HTMLElement & { required: boolean },
  role: ToggleStyle['role'] = 'switch',
  { isOn, isDisabled, isBusy, status }: Look,
  isUserInvalid: boolean,
): void {
  const isButton = role === 'button';
  setAttribute(host, 'role', role);
  setAttribute(host, 'aria-checked', !isButton && String(isOn));
  setAttribute(host, 'aria-pressed', isButton && String(isOn));
  setAttribute(host, 'aria-required', !isButton && host.required && 'true');
  setAttribute(host, 'aria-disabled', (isDisabled || isBusy) && 'true');
  setAttribute(host, 'aria-busy', isBusy && 'true');
  const isInvalid = status === 'failed' || isUserInvalid;
  // Only the mark made here is taken away, because a form library may set this attribute too.
  if (isInvalid && !host.hasAttribute('aria-invalid')) {
    markedInvalid.add(host);
    setAttribute(host, 'aria-invalid', 'true');
  } else if (!isInvalid && markedInvalid.delete(host)) {
    setAttribute(host, 'aria-invalid', false);
  }
  if (!host.hasAttribute('tabindex')) host.tabIndex = 0;
}

const GENERATED = 'intent-toggle-label-';

function idOf(element: Element): string {
  const root = element.getRootNode() as Partial<Document>;
  // A cloned element arrives with the id of the one that it was copied from.
  const isCopy = element.id.startsWith(GENERATED) && root.getElementById?.(element.id) !== element;
  if (!element.id || isCopy) element.id = GENERATED + randomId();
  return element.id;
}

/** For each toggle, the ids that it has added to its own attributes. The rest are the page's. */
const added = new WeakMap<Element, { labels: string[]; descriptions: string[] }>();

const pagesIds = (host: Element, name: string, own: string[] = []): string[] =>
  (host.getAttribute(name)?.match(/\S+/g) ?? []).filter(
    (id) => !id.startsWith(GENERATED) && !own.includes(id),
  );

/**
 * Points ARIA attributes at the outer labels and the description. A name that the page gave stays
 * as it is, and a description that it gave is read after the toggle's own.
 */
export function pointAtTexts(host: HTMLElement, outer: NodeList | undefined): void {
  const named = pagesIds(host, 'aria-labelledby', added.get(host)?.labels);
  const described = pagesIds(host, 'aria-describedby', added.get(host)?.descriptions);
  const hasName = named.length > 0 || host.hasAttribute('aria-label');
  const labels = hasName ? [] : (Array.from(outer ?? []) as Element[]).map(idOf);
  // A hidden slot is not enough: Chromium reads a description or an image in it into the name.
  for (const child of host.children) if (child.slot) setAttribute(child, 'aria-hidden', 'true');
  const descriptions = descriptionsOf(host)
    .map(idOf)
    .filter((id) => !described.includes(id));
  added.set(host, { labels, descriptions });
  if (!named.length) setAttribute(host, 'aria-labelledby', labels.join(' ') || false);
  setAttribute(host, 'aria-describedby', [...descriptions, ...described].join(' ') || false);
}
