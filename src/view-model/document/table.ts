/** A new item for a key; `undefined` removes the key. */
export type Change<T> = readonly [key: string, item: T | undefined];

/** So many changes may share one `Map`, beyond its own size. */
const SLACK = 64;

/**
 * An immutable map that changes in constant time. Only the newest version of a table really has a
 * `Map`, and changes it in place. An older version keeps a link to the next and the items that were
 * replaced, which is enough to answer as it always did, and to say what has changed since.
 */
export class Table<T> {
  readonly size: number;
  private later: { table: Table<T>; replaced: Map<string, T | undefined> } | undefined = undefined;

  /** @param age How many changes `map` has seen. */
  constructor(
    private readonly map = new Map<string, T>(),
    private readonly age = 0,
  ) {
    this.size = map.size;
  }

  get(key: string): T | undefined {
    for (let { later }: Table<T> = this; later; later = later.table.later) {
      if (later.replaced.has(key)) return later.replaced.get(key);
    }
    return this.map.get(key);
  }

  forEach(visit: (item: T, key: string) => void): void {
    if (this.size) this.toMap().forEach(visit);
  }

  /** To be read at once: the result may change with the next `with()`. */
  toMap(): ReadonlyMap<string, T> {
    if (!this.later) return this.map;
    const steps = [];
    for (let step: typeof this.later | undefined = this.later; step; step = step.table.later) {
      steps.push(step.replaced);
    }
    const map = new Map(this.map);
    for (const replaced of steps.reverse()) for (const change of replaced) apply(map, change);
    return map;
  }

  with(changes: readonly Change<T>[]): Table<T> {
    if (!changes.length) return this;
    // Whoever holds an old version holds all the later ones, so now and then the chain is cut.
    if (this.later || this.age > this.size + SLACK) {
      return new Table(new Map(this.toMap())).with(changes);
    }
    const replaced = new Map<string, T | undefined>();
    for (const change of changes) {
      if (!replaced.has(change[0])) replaced.set(change[0], this.map.get(change[0]));
      apply(this.map, change);
    }
    const table = new Table(this.map, this.age + changes.length);
    this.later = { table, replaced };
    return table;
  }

  /** Adds to `keys` those whose item may differ in `newer`. */
  changedIn(newer: Table<T>, keys: Set<string>): Set<string> {
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the start of a walk
    let table: Table<T> = this;
    for (; table !== newer && table.later; table = table.later.table) {
      for (const key of table.later.replaced.keys()) keys.add(key);
    }
    if (table === newer) return keys;
    const [before, after] = [table.toMap(), newer.toMap()];
    before.forEach((item, key) => item === after.get(key) || keys.add(key));
    after.forEach((_, key) => before.has(key) || keys.add(key));
    return keys;
  }
}

function apply<T>(map: Map<string, T>, change: Change<T>): void {
  if (change[1] === undefined) map.delete(change[0]);
  else map.set(change[0], change[1]);
}
