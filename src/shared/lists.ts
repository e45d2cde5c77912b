/** Like an array's `some`, without copying the items into one. */
export function some<T>(items: Iterable<T>, test: (item: T) => unknown): boolean {
  for (const item of items) if (test(item)) return true;
  return false;
}

export function filterMap<T>(
  items: ReadonlyMap<string, T>,
  test: (item: T, key: string) => unknown,
): Map<string, T> {
  const passed = new Map<string, T>();
  items.forEach((item, key) => test(item, key) && passed.set(key, item));
  return passed;
}
