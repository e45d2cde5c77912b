// Nodes are built one by one, because a page that enforces Trusted Types refuses innerHTML.

const SVG = 'http://www.w3.org/2000/svg';

/** A span that pages can style as `::part(name)`. */
export function part(name: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement('span');
  element.setAttribute('part', name);
  element.append(...children);
  return element;
}

/** A span for the element's own layout. Its class starts with `_`, so that no style has it too. */
export function span(className: `_${string}`, ...children: Node[]): HTMLElement {
  const element = Object.assign(document.createElement('span'), { className });
  element.append(...children);
  return element;
}

/** A slot that shows `fallback` until the page fills it. */
export function slot(name: string, ...fallback: (Node | string)[]): HTMLElement {
  const element = document.createElement('slot');
  if (name) element.name = name;
  element.append(...fallback);
  return element;
}

/** A drawing on a grid of 24. Each shape is a path's outline, or all of its attributes. */
export function drawing(...shapes: (string | Record<string, string>)[]): SVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('class', 'drawing');
  for (const shape of shapes) {
    const path = svg.appendChild(document.createElementNS(SVG, 'path'));
    const attributes = typeof shape === 'string' ? { d: shape } : shape;
    for (const [name, value] of Object.entries(attributes)) path.setAttribute(name, value);
  }
  return svg;
}

/** Two faces, one over the other so that they can fade into each other, or the page's single icon. */
export const icon = (on: Node | string, off: Node | string): HTMLElement =>
  part(
    'icon',
    slot('icon', part('on-icon', slot('on-icon', on)), part('off-icon', slot('off-icon', off))),
  );
