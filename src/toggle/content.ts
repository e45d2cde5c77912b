/** What the page has put inside a toggle. CSS cannot ask whether a slot is filled. */
export interface Content {
  readonly hasLabel: boolean;
  readonly hasDescription: boolean;
}

const isLabel = (node: Node): boolean =>
  node.nodeType === Node.ELEMENT_NODE
    ? !(node as Element).slot
    : node.nodeType === Node.TEXT_NODE && !/^\s+$/.test(node.nodeValue ?? '');

export const descriptionsOf = (host: Element): Element[] =>
  [...host.children].filter(({ slot }) => slot === 'description');

export const contentOf = (host: Element): Content => ({
  hasLabel: [...host.childNodes].some(isLabel),
  hasDescription: descriptionsOf(host).length > 0,
});
