const isElement = (node: Node): node is Element => node.nodeType === Node.ELEMENT_NODE;

/** These hold state that their attributes do not show, so the new one has to be used. */
const isOpaque = ({ nodeName }: Node): boolean => /^(canvas|input)$|-/i.test(nodeName);

function copyAttributes(target: Element, source: Element): void {
  for (const { name } of [...target.attributes]) {
    if (!source.hasAttribute(name)) target.removeAttribute(name);
  }
  for (const { namespaceURI, name, value } of source.attributes) {
    if (target.getAttribute(name) === value) continue;
    // A strict Content-Security-Policy refuses the attribute, and allows the property.
    if (name === 'style') (target as HTMLElement).style.cssText = value;
    else if (namespaceURI) target.setAttributeNS(namespaceURI, name, value);
    else target.setAttribute(name, value);
  }
}

/** Makes the children of `target` like those of `source`. Kept nodes can run CSS transitions. */
export function morph(target: Node, source: Node): void {
  const old = [...target.childNodes];
  const wanted = [...source.childNodes];
  wanted.forEach((node, index) => {
    const kept = old[index];
    if (!kept) target.appendChild(node);
    else if (kept.nodeName !== node.nodeName || isOpaque(node)) kept.replaceWith(node);
    else if (isElement(kept) && isElement(node)) {
      copyAttributes(kept, node);
      morph(kept, node);
    } else if (kept.nodeValue !== node.nodeValue) kept.nodeValue = node.nodeValue;
  });
  for (const extra of old.slice(wanted.length)) extra.remove();
}
