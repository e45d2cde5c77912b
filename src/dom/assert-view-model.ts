/** @throws TypeError unless `value` looks like a view-model. */
export function assertViewModel(value: unknown, what: string): void {
  if (typeof (Object(value) as { field?: unknown }).field !== 'function') {
    throw new TypeError(`${what} must be a view-model`);
  }
}
