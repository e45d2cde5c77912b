import { same } from '../../shared/json.js';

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

export const union = (a: readonly string[], b: readonly string[]): readonly string[] =>
  !b.length || same(a, b) ? a : a.length ? [...new Set(a.concat(b))] : b;

/**
 * An immutable map that changes in constant time. Only the newest version of a table really has a
 * `Map`, and changes it in place. An older version keeps a link to the next with the items that were
 * replaced, which is enough to answer as it always did, and to say what has changed since.
 */
export class Table<T> {
  /** Shared by all view-models. It counts as old, so the first change is made to a copy. */
  static readonly EMPTY = new Table<never>(new Map<string, never>(), SLACK + 1);

  readonly size: number;
  private link: Link<T> | undefined = undefined;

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
    if (!this.link) return this.map;
    const links = [];
    for (let link = this.link as Link<T> | undefined; link; link = link.next.link) links.push(link);
    const map = new Map(this.map);
    for (const { keys, items } of links.reverse()) {
      for (let i = keys.length; i--;) apply(map, keys[i] as string, items[i]);
    }
    return map;
  }

  with(changes: readonly Change<T>[]): Table<T> {
    if (!changes.length) return this;
    // Whoever holds an old version holds all the later ones, so now and then the chain is cut.
    if (this.link || this.age > this.size + SLACK) {
      return new Table(new Map(this.toMap())).with(changes);
    }
    const { map } = this;
    const keys = changes.map((change) => change[0]);
    const items = changes.map((change) => {
      const replaced = map.get(change[0]);
      apply(map, change[0], change[1]);
      return replaced;
    });
    const next = new Table(map, this.age + changes.length);
    this.link = { next, keys, items, index: undefined };
    return next;
  }

  /** The keys whose item may differ in `newer`. */
  changedIn(newer: Table<T>): readonly string[] {
    if (newer === this) return NO_KEYS;
    if (newer === this.link?.next) return this.link.keys;
    const keys = new Set<string>();
    for (let link = this.link; link; link = link.next.link) {
      for (const key of link.keys) keys.add(key);
      if (link.next === newer) return [...keys];
    }
    const [before, after] = [this.toMap(), newer.toMap()];
    keys.clear();
    before.forEach((item, key) => item === after.get(key) || keys.add(key));
    after.forEach((_, key) => before.has(key) || keys.add(key));
    return [...keys];
  }
}
