/** Gives `target` an own, enumerable property that calls `read` whenever it is looked at. */
type AddGetter<K extends string> = <T extends object, V>(
  target: T,
  read: () => V,
) => T & Readonly<Record<K, V>>;

/**
 * Like `get name() {…}` in a literal, but all objects share one getter. With a getter of its own,
 * an object gets a hash table for a shape, and V8 keeps all that the getter can reach until its
 * next full collection.
 */
export function sharedGetter<K extends string>(name: K): AddGetter<K> {
  const READ = Symbol();
  const property = {
    enumerable: true,
    configurable: true,
    get(this: { [READ]: () => unknown }): unknown {
      return this[READ]();
    },
  };
  return (target, read) =>
    Object.defineProperty(
      Object.defineProperty(target, READ, { value: read }),
      name,
      property,
    ) as never;
}
