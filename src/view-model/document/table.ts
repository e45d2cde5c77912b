/** A new item for a key; `undefined` removes the key. */
export type Change<T> = readonly [key: string, item: T | undefined];

/** So many changes may share one `Map`, beyond its own size. */
const SLACK = 64;
/** Up to this many keys, searching a list is faster than making an index of it. */
const FEW = 8;

/** The way from one version of a table to the next. */
interface Link<T> {
  readonly next: Table<T>;
  readonly keys: readonly string[];
  /** What each of `keys` had before. */
  readonly items: readonly (T | undefined)[];
  index: Map<string, number> | undefined;
}

function apply<T>(map: Map<string, T>, key: string, item: T | undefined): void {
  if (item === undefined) map.delete(key);
  else map.set(key, item);
}

function positionIn<T>(link: Link<T>, key: string): number {
  const { keys } = link;
  if (keys.length <= FEW) return keys.indexOf(key);
  link.index ??= keys.reduceRight((index, key, i) => index.set(key, i), new Map<string, number>());
  return link.index.get(key) ?? -1;
}

export const NO_KEYS: readonly string[] = [];

export function union(a: readonly string[], b: readonly string[]): readonly string[] {
  if (!a.length) return b;
  if (b.length > FEW) return [...new Set(a.concat(b))];
  return b.reduce((keys, key) => (keys.includes(key) ? keys : [...keys, key]), a);
}

/**
 * An immutable map that changes in constant time. Only the newest version of a table really has a
 * `Map`, and changes it in place. An older version keeps a link to the next with the items that were
 * replaced, which is enough to answer as it always did, and to say what has changed since.
 */
export class Table<T> {
  /** Shared by all view-models. It counts as old, so the first change is made to a copy. */
  static readonly EMPTY = /* @__PURE__ */ new Table<never>(new Map<string, never>(), SLACK + 1);

  readonly size: number;
  private link: Link<T> | undefined;

  /** @param age How many changes `map` has seen. */
  constructor(
    private readonly map = new Map<string, T>(),
    private readonly age = 0,
  ) {
    this.size = map.size;
  }

  get(key: string): T | undefined {
    for (let link = this.link; link; link = link.next.link) {
      const position = positionIn(link, key);
      if (position >= 0) return link.items[position];
    }
    return this.map.get(key);
  }

  forEach(visit: (item: T, key: string) => void): void {
    if (this.size) this.toMap().forEach(visit);
  }

  /** To be read at once: the result may change with the next `with()`. */
  toMap(): ReadonlyMap<string, T> {
    return this.link ? this.copy() : this.map;
  }

  /** A `Map` of its own, with the later changes undone. */
  private copy(): Map<string, T> {
    const links = [];
    for (let link = this.link; link; link = link.next.link) links.push(link);
    const map = new Map(this.map);
    for (let link; (link = links.pop());) {
      for (let i = link.keys.length; i--;) apply(map, link.keys[i] as string, link.items[i]);
    }
    return map;
  }

  with(changes: readonly Change<T>[]): Table<T> {
    const { length } = changes;
    if (!length) return this;
    // Whoever holds an old version holds all the later ones, so now and then the chain is cut.
    const last = this.link || this.age > this.size + SLACK ? new Table(this.copy()) : this;
    const { map } = last;
    const keys = new Array<string>(length);
    const items = new Array<T | undefined>(length);
    for (let i = 0; i < length; i++) {
      const { 0: key, 1: item } = changes[i] as Change<T>;
      keys[i] = key;
      items[i] = map.get(key);
      apply(map, key, item);
    }
    const next = new Table(map, last.age + length);
    last.link = { next, keys, items, index: undefined };
    return next;
  }

  /** Replaces each item with what `change` makes of it; `undefined` drops it. */
  revise(change: (item: T, key: string) => T | undefined): Table<T> {
    const changes: Change<T>[] = [];
    this.forEach((item, key) => {
      const next = change(item, key);
      if (next !== item) changes.push([key, next]);
    });
    return this.with(changes);
  }

  /** The keys whose item may differ in `newer`. */
  changedIn(newer: Table<T>): readonly string[] {
    if (newer === this) return NO_KEYS;
    return newer === this.link?.next ? this.link.keys : this.diff(newer);
  }

  private diff(newer: Table<T>): readonly string[] {
    const keys = new Set<string>();
    const add = (key: string): unknown => keys.add(key);
    for (let link = this.link; link; link = link.next.link) {
      link.keys.forEach(add);
      if (link.next === newer) return [...keys];
    }
    const before = this.toMap();
    const after = newer.toMap();
    keys.clear();
    before.forEach((item, key) => item === after.get(key) || add(key));
    after.forEach((_, key) => before.has(key) || add(key));
    return [...keys];
  }
}
