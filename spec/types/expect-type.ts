type Equal<A, B> =
  // Only identical types make these two alike, so `any` does not pass for everything.
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `typeOf(value).is<T>(true)` compiles only if the type of `value` is exactly `T`. */
export const typeOf = <Actual>(value: Actual) => ({
  is: <Expected>(isEqual: Equal<Actual, Expected>) => [value, isEqual],
});

/** Names a check in a `.types.ts` file. Only `tsc` reads those, as they hold calls that must not run. */
export declare function compiles(name: string, body: () => unknown): void;
