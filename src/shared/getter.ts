/** Gives `target` an own, enumerable property that calls `read` whenever it is looked at. */
type AddGetter<K extends string> = <T extends object, V>(
  target: T,
  read: () => V,
) => T & Readonly<Record<K, V>>;

/**
 * Describes an enumerable getter that many objects can share. With a `get name() {…}` of its own,
 * an object gets a hash table for a shape, and V8 keeps all that the getter can reach until its
 * next full collection.
 */
export const getter = (read: (owner: never) => unknown): PropertyDescriptor => ({
  enumerable: true,
  configurable: true,
  get(this: never) {
    return read(this);
  },
});

/** For objects that each have their own function to call. */
export function sharedGetter<K extends string>(name: K): AddGetter<K> {
  const READ = Symbol();
  const property = getter((owner: { [READ]: () => unknown }) => owner[READ]());
  return (target, read) =>
    Object.defineProperty(
      Object.defineProperty(target, READ, { value: read }),
      name,
      property,
    ) as never;
}
