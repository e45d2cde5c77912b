// The structure of a nested document. It holds no values but the defaults.
import { isPlain, type Fields } from '../shared/json.js';
import { keyOfSteps, stepInto, stepsOfKey, type Step } from '../shared/steps.js';

/** A dotted path, or an array of keys for keys that hold a dot. */
type PathName = string | readonly string[];

/** The options of `deep`. */
export interface DeepOptions {
  /** Arrays of strings or numbers whose members are added and removed one by one. */
  sets?: readonly PathName[] | undefined;
  /** Objects and arrays that are one field, replaced whole. */
  whole?: readonly PathName[] | undefined;
}

/**
 * - A `group` has no value of its own, only parts.
 * - A `dictionary` or a `set` is confirmed as a whole, and edited by `entry` or `member`.
 * - A `list` and a `leaf` are confirmed and edited whole.
 * - An `inner` node lies inside a value that is edited whole. Setting it edits that value.
 */
type Kind = 'group' | 'dictionary' | 'set' | 'entry' | 'member' | 'list' | 'leaf' | 'inner';

export interface Node {
  readonly kind: Kind;
  readonly key: string;
  readonly steps: readonly Step[];
  /** The last of `steps`. */
  readonly step: Step;
  readonly parent: Node | undefined;
  /** The keys of its ancestors, the nearest first. */
  readonly above: readonly string[];
  readonly fallback: unknown;
  /** By name, or in a set by member. Parts that `initial` lacks are added when they are met. */
  parts: Map<string | number, Node> | undefined;
}

export interface Tree {
  readonly root: Node;
  readonly nodeOf: (key: string) => Node;
  /** The node at what the app calls `path`. */
  readonly find: (path: unknown) => Node;
  readonly partOf: (parent: Node, name: string | number) => Node;
  /** Once the tree has doubled, removes the entries and members that nothing needs. */
  readonly prune: (isNeeded: (node: Node) => unknown) => void;
}

const KIND_OF_PART: Partial<Record<Kind, Kind>> = {
  group: 'leaf',
  dictionary: 'entry',
  set: 'member',
};

export const isMember = (item: unknown): item is string | number =>
  typeof item === 'string' || Number.isFinite(item);

export const isRemovable = ({ kind }: Node): boolean => kind === 'entry' || kind === 'member';

const namesIn = (path: unknown): readonly (string | number)[] =>
  Array.isArray(path) ? (path as string[]) : String(path).split('.');

export function plant(initial: Fields, { sets = [], whole = [] }: DeepOptions): Tree {
  const nodes = new Map<string, Node>();
  const chosen = new Map<string, 'sets' | 'whole'>();

  function add(parent: Node, step: Step, kind: Kind): Node {
    const steps = [...parent.steps, step];
    const key = keyOfSteps(steps);
    const above = parent.parent ? [parent.key, ...parent.above] : [];
    const fallback = stepInto(parent.fallback, step);
    const node = { kind, key, steps, step, parent, above, fallback, parts: undefined };
    (parent.parts ??= new Map()).set(typeof step === 'string' ? step : step[0], node);
    nodes.set(key, node);
    return node;
  }

  function kindOf(value: unknown, key: string): Kind {
    const choice = chosen.get(key);
    if (choice) return choice === 'sets' ? 'set' : 'leaf';
    if (isPlain(value)) return Object.keys(value).length ? 'group' : 'dictionary';
    return Array.isArray(value) ? 'list' : 'leaf';
  }

  function grow(group: Node): void {
    for (const [name, value] of Object.entries(group.fallback as Fields)) {
      const node = add(group, name, kindOf(value, keyOfSteps([...group.steps, name])));
      if (node.kind === 'group') grow(node);
    }
  }

  function partOf(parent: Node, given: string | number): Node {
    const isSet = parent.kind === 'set';
    const name = isSet ? given : String(given);
    const kind = KIND_OF_PART[parent.kind] ?? 'inner';
    return parent.parts?.get(name) ?? add(parent, isSet ? [name] : String(name), kind);
  }

  const root: Node = {
    kind: 'group',
    key: '[]',
    steps: [],
    step: '',
    parent: undefined,
    above: [],
    fallback: initial,
    parts: new Map(),
  };
  const named = Object.entries({ sets, whole }).flatMap(([option, paths]) => {
    if (!Array.isArray(paths)) throw new TypeError(`deep: ${option} must be an array of paths`);
    return (paths as PathName[]).map((path) => {
      const key = keyOfSteps(namesIn(path).map(String));
      chosen.set(key, option as 'sets' | 'whole');
      return { option, key, name: namesIn(path).join('.') };
    });
  });
  grow(root);
  for (const { option, key, name } of named) {
    const node = nodes.get(key);
    const value = node?.fallback;
    if (
      option === 'sets' &&
      !(node?.kind === 'set' && Array.isArray(value) && value.every(isMember))
    ) {
      throw new TypeError(
        `deep: "${name}" in sets is not an array of strings or numbers in initial`,
      );
    }
    if (!node) throw new TypeError(`deep: "${name}" in whole is not a field or a group in initial`);
  }

  let prunesAt = nodes.size + 50;
  function prune(isNeeded: (node: Node) => unknown): void {
    if (nodes.size < prunesAt) return;
    // Backwards, so that the paths into an entry go before it.
    for (const node of [...nodes.values()].reverse()) {
      const { key, kind, step, parent, parts } = node;
      if (!(isRemovable(node) || kind === 'inner') || parts?.size || isNeeded(node)) continue;
      nodes.delete(key);
      parent?.parts?.delete(typeof step === 'string' ? step : step[0]);
    }
    prunesAt = 2 * nodes.size + 50;
  }

  const find = (path: unknown): Node => namesIn(path).reduce(partOf, root);
  return {
    root,
    find,
    partOf,
    prune,
    nodeOf: (key) => nodes.get(key) ?? find(stepsOfKey(key).flat()),
  };
}
