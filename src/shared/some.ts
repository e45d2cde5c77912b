/** Like an array's `some`, without copying the items into one. */
export function some<T>(items: Iterable<T>, test: (item: T) => unknown): boolean {
  for (const item of items) if (test(item)) return true;
  return false;
}
