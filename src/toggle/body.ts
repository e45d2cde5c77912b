import { reportUnhandled } from '../shared/report-unhandled.js';
import { INTERACTIVE } from './activation.js';
import type { Look } from './aria.js';
import type { Content } from './content.js';
import { part, slot, span } from './nodes.js';
import { switchStyle } from './styles/switch.js';
import type { ToggleStyle } from './types.js';

/** Where the texts go. */
export interface Layout extends Content {
  /** `drawn`: where the style puts it. `start`: first in a row. `unseen`: out of sight. */
  readonly label: 'drawn' | 'start' | 'unseen';
}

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

/** Leaves the label as the only thing in its tree that can be heard. */
function silenceAround(label: HTMLElement): void {
  for (let node: Node = label; node.parentNode; node = node.parentNode) {
    for (const sibling of [...node.parentNode.childNodes]) if (sibling !== node) silence(sibling);
  }
}

/** Puts the label where `layout` wants it, and where it can name the toggle. */
function placeLabel(label: HTMLElement, body: HTMLElement, layout: Layout): void {
  if (layout.label === 'start') {
    label.remove();
    // The status mark is placed against this box, so it goes to the row's end with the drawing.
    const control = span('_control', ...body.childNodes);
    body.append(label, control);
  } else if (layout.label === 'unseen' || !body.contains(label)) {
    label.classList.add('unseen');
    body.append(label);
  } else if (label.parentElement?.closest(UNFIT)) {
    body.append(label);
  }
}

/** An empty description is kept too, out of the way, because only a slot tells when it is filled. */
function addDescription(label: HTMLElement, body: HTMLElement, layout: Layout): void {
  const description = part('description', slot('description'));
  description.hidden = !layout.hasDescription;
  if (layout.hasDescription) {
    const texts = span('_texts');
    label.replaceWith(texts);
    texts.append(label, description);
  } else body.append(description);
}

/** Has `style` draw `look`, then takes from the drawing whatever could disturb the name or focus. */
function buildBody(style: ToggleStyle, look: Look, layout: Layout): HTMLElement {
  const label = part('label', slot(''));
  const drawn: unknown = style.makeBody({ ...look, label });
  if (typeof drawn !== 'string' && !(drawn as Partial<Node> | undefined)?.nodeType) {
    throw new TypeError('A toggle style must return a node or a string');
  }
  const body = part('body', drawn as Node | string, part('status'));
  placeLabel(label, body, layout);
  addDescription(label, body, layout);
  silenceAround(label);
  body.classList.add(look.isOn ? 'on' : 'off', look.status);
  body.classList.toggle('busy', look.isBusy);
  body.classList.toggle('unlabelled', !layout.hasLabel);
  return body;
}

/** Like `buildBody`, but a style that throws is reported, and a switch is drawn in its place. */
export function buildSafely(
  style: ToggleStyle,
  look: Look,
  layout: Layout,
): { body: HTMLElement; css: string } {
  try {
    return { body: buildBody(style, look, layout), css: style.css ?? '' };
  } catch (error) {
    reportUnhandled(error);
    return { body: buildBody(switchStyle, look, layout), css: switchStyle.css };
  }
}
