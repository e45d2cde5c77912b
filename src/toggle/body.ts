import { reportUnhandled } from '../shared/report-unhandled.js';
import { INTERACTIVE } from './activation.js';
import type { Look } from './aria.js';
import { part, slot } from './nodes.js';
import { switchStyle } from './styles/switch.js';
import type { ToggleStyle } from './types.js';

/** A label inside one of these would not be the toggle's name, or not its alone. */
const UNFIT = `${INTERACTIVE}, label, [role], [inert], [hidden], [aria-hidden], [aria-label], [aria-labelledby]`;

/** Hides a piece of the drawing from screen readers, and from the Tab key. */
function silence(node: ChildNode): void {
  if (node.nodeType === Node.TEXT_NODE && node.nodeValue?.trim()) {
    const wrapper = document.createElement('span');
    node.replaceWith(wrapper);
    wrapper.append(node);
    silence(wrapper);
  } else if (node.nodeType === Node.ELEMENT_NODE) {
    const element = node as Element;
    element.setAttribute('aria-hidden', 'true');
    for (const each of [element, ...element.querySelectorAll('*')]) {
      if (each.matches(INTERACTIVE)) each.setAttribute('inert', '');
    }
  }
}

/** Leaves the label as the only thing in `body` that can be heard. */
function isolate(label: HTMLElement, body: HTMLElement): void {
  if (!body.contains(label)) {
    label.classList.add('unseen');
    body.append(label);
  } else if (label.parentElement?.closest(UNFIT)) {
    body.append(label);
  }
  for (let node: Node = label; node.parentNode; node = node.parentNode) {
    for (const sibling of [...node.parentNode.childNodes]) if (sibling !== node) silence(sibling);
  }
}

/**
 * Has `style` draw `look`, then takes from the drawing whatever could disturb the name or the
 * focus. With `withoutLabel`, the label is kept out of the drawing and out of sight.
 */
function buildBody(style: ToggleStyle, look: Look, withoutLabel: boolean): HTMLElement {
  const label = part('label', slot(''));
  const drawn: unknown = style.makeBody({ ...look, label });
  if (typeof drawn !== 'string' && !(drawn as Partial<Node> | undefined)?.nodeType) {
    throw new TypeError('A toggle style must return a node or a string');
  }
  const body = part('body', drawn as Node | string);
  if (withoutLabel) label.remove();
  isolate(label, body);
  const { isOn, isBusy, status } = look;
  body.className = `${isOn ? 'on' : 'off'} ${status}${isBusy ? ' busy' : ''}`;
  return body;
}

/** Like `buildBody`, but a style that throws is reported, and a switch is drawn in its place. */
export function buildSafely(
  style: ToggleStyle,
  look: Look,
  withoutLabel: boolean,
): { body: HTMLElement; css: string } {
  try {
    return { body: buildBody(style, look, withoutLabel), css: style.css ?? '' };
  } catch (error) {
    reportUnhandled(error);
    return { body: buildBody(switchStyle, look, withoutLabel), css: switchStyle.css };
  }
}
