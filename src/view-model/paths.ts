// The types of paths into a nested document. Each stops at eight levels. Inside a type that
// recurs, any path is allowed: listing them all would be more than the compiler can hold.

/** Objects that a path does not go into. */
type Opaque = readonly unknown[] | Date | ((...parts: never[]) => unknown);

/** `T` if a path can go on inside it. A value that may be `null` is one field. */
type Branch<T> = [T] extends [Opaque]
  ? never
  : [T] extends [object | undefined]
    ? NonNullable<T>
    : never;

/** The keys that a path can name. */
type Key<T> = keyof T & (string | number);

/** Counts: `Deeper[n]` is n + 1. */
type Deeper = [1, 2, 3, 4, 5, 6, 7, 8, never];
/** How many keys a path has so far. */
type Level = 0 | NonNullable<Deeper[number]>;

/** `'profile'`, `'profile.name'` and so on, for each field of `V`. */
export type Path<V, L extends Level = 0, Outer = never> = [L] extends [8]
  ? never
  : [V] extends [Outer]
    ? string
    : {
        [K in Key<V>]:
          | `${K}`
          | ([Branch<V[K]>] extends [never]
              ? never
              : `${K}.${Path<Branch<V[K]>, Deeper[L], Outer | V>}`);
      }[Key<V>];

/** The same paths as arrays of keys. */
export type KeyPath<V, L extends Level = 0, Outer = never> = [L] extends [8]
  ? never
  : [V] extends [Outer]
    ? readonly (string | number)[]
    : {
        [K in Key<V>]:
          | readonly [K]
          | ([Branch<V[K]>] extends [never]
              ? never
              : readonly [K, ...KeyPath<Branch<V[K]>, Deeper[L], Outer | V>]);
      }[Key<V>];

/** An entry of a dictionary may be missing. */
type Member<T, K> = K extends keyof T
  ? T[K] | (string extends keyof T ? undefined : number extends keyof T ? undefined : never)
  : K extends `${infer N extends number}`
    ? Member<T, N>
    : never;

/** What lies in something that may be missing may be missing too. */
type Inside<T, P> = ValueAt<NonNullable<T>, P> | Extract<T, undefined>;

/** The type of the field at path `P`. */
export type ValueAt<V, P> = P extends readonly [infer K, ...infer Rest]
  ? Rest extends []
    ? Member<V, K>
    : Inside<Member<V, K>, Rest>
  : P extends `${infer K}.${infer Rest}`
    ? Inside<Member<V, K>, Rest>
    : Member<V, P>;

/** A patch that may leave out any leaf. A list or a dictionary in it is complete. */
export type DeepPartial<V> = {
  [K in keyof V]?: [Branch<V[K]>] extends [never]
    ? V[K]
    : number extends keyof V[K]
      ? V[K]
      : DeepPartial<V[K]>;
};
