/** An immutable map. A plain `Map` that nobody changes is one too. */
export interface Table<T> extends Iterable<[string, T]> {
  readonly size: number;
  get(key: string): T | undefined;
  has(key: string): boolean;
  keys(): Iterable<string>;
  forEach(visit: (item: T, key: string) => void): void;
}

/** Up to this size, copying a table whole is the cheapest way to change it. */
const SMALL = 8;

/** A large table that is shared between states, with the few recent changes laid over it. */
class Layered<T> implements Table<T> {
  constructor(
    readonly base: Table<T>,
    readonly recent: ReadonlyMap<string, T>,
    readonly size: number,
  ) {}

  get(key: string): T | undefined {
    return this.recent.get(key) ?? this.base.get(key);
  }

  has(key: string): boolean {
    return this.recent.has(key) || this.base.has(key);
  }

  forEach(visit: (item: T, key: string) => void): void {
    const { base, recent } = this;
    base.forEach((item, key) => visit(recent.get(key) ?? item, key));
    recent.forEach((item, key) => base.has(key) || visit(item, key));
  }

  keys(): string[] {
    const keys: string[] = [];
    this.forEach((_, key) => keys.push(key));
    return keys;
  }

  [Symbol.iterator](): Iterator<[string, T]> {
    return toMap(this)[Symbol.iterator]();
  }
}

type Changes<T> = readonly (readonly [string, T])[];

function toMap<T>(table: Table<T> | undefined, changes: Changes<T> = []): Map<string, T> {
  const map = new Map<string, T>();
  table?.forEach((item, key) => map.set(key, item));
  for (const change of changes) map.set(change[0], change[1]);
  return map;
}

/**
 * `table` with `changes`. Only the recent changes are copied, and they are folded in when they
 * outgrow the square root of the size, so changing one field does not cost the whole document.
 * More changes than that at once are folded in straight away.
 */
export function withChanges<T>(table: Table<T>, changes: Changes<T>): Table<T> {
  if (table.size <= SMALL || changes.length ** 2 > table.size) return toMap(table, changes);
  const size = table.size + changes.filter((change) => !table.has(change[0])).length;
  const { base = table, recent } = table as Partial<Layered<T>>;
  return recent && recent.size ** 2 > size
    ? new Layered(toMap(table), toMap(undefined, changes), size)
    : new Layered(base, toMap(recent, changes), size);
}

/** A part of `table` that holds all that it has gained or changed since `earlier`. */
export const changedSince = <T>(table: Table<T>, earlier: Table<T> | undefined): Table<T> =>
  table instanceof Layered && table.base === (earlier as Partial<Layered<T>> | undefined)?.base
    ? (table as Layered<T>).recent
    : table;
