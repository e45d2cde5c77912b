/**
 * A value's leaves by their paths, such as `.user.tags[0]`. Unlike the value it cannot be mutated
 * afterwards, and two of them show where they differ.
 */
export type Snapshot = ReadonlyMap<string, Leaf>;

interface Leaf {
  readonly text: string;
  /** Set where the text cannot tell two values apart, as with functions. */
  readonly identity?: unknown;
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function partsOf(value: object): [path: string, part: unknown][] {
  if (['Array', 'Set', 'Map'].includes(tagOf(value)) || ArrayBuffer.isView(value)) {
    return Array.from(value as Iterable<unknown>, (item, index) => [`[${index}]`, item]);
  }
  return Object.entries(value)
    .filter(([, part]) => part !== undefined)
    .map(([key, part]) => [/^\w+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`, part]);
}

function leafOf(value: unknown): Leaf {
  const tag = tagOf(value);
  if (typeof value === 'string') return { text: JSON.stringify(value) };
  if (typeof value === 'bigint') return { text: `${value.toString()}n` };
  if (typeof value === 'symbol') return { text: value.toString(), identity: value };
  if (Object(value) !== value) return { text: String(value) };
  if (tag === 'Date') return { text: `Date ${JSON.stringify(value)}` };
  if (['Error', 'DOMException', 'RegExp', 'URL'].includes(tag)) return { text: String(value) };
  const isOpen = ['Object', 'Array', 'Set', 'Map'].includes(tag) || ArrayBuffer.isView(value);
  return isOpen ? { text: tag } : { text: tag, identity: value };
}

export function snapshot(root: unknown): Snapshot {
  const leaves = new Map<string, Leaf>();
  function visit(value: unknown, path: string, ancestors: readonly unknown[]): void {
    const depth = ancestors.indexOf(value);
    const leaf = depth < 0 ? leafOf(value) : { text: `a cycle to depth ${depth}` };
    leaves.set(path, leaf);
    if (depth >= 0 || leaf.identity || typeof value !== 'object' || !value) return;
    for (const [step, part] of partsOf(value)) visit(part, path + step, [...ancestors, value]);
  }
  visit(root, '', []);
  return leaves;
}

/** One line for each path at which the two differ; empty when they are equal. */
export function differences(name: string, expected: Snapshot, actual: Snapshot): string {
  return [...new Set([...expected.keys(), ...actual.keys()])]
    .map((path) => ({ path, want: expected.get(path), got: actual.get(path) }))
    .filter(({ want, got }) => want?.text !== got?.text || want?.identity !== got?.identity)
    .map(
      ({ path, want, got }) =>
        `\n  ${name}${path}: expected ${want?.text ?? 'nothing'}, got ${got?.text ?? 'nothing'}`,
    )
    .join('');
}

/** A value on one line, for a message. */
export function print(value: unknown): string {
  try {
    // Despite its type, `stringify` gives no text for `undefined`, a function or a symbol.
    return JSON.stringify(value) || leafOf(value).text;
  } catch {
    // It holds a cycle or a bigint.
    return leafOf(value).text;
  }
}
