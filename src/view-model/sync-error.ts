/** What `state.error` holds. Tell errors apart by `kind`; there is no class to test for. */
export interface SyncError extends Error {
  /**
   * - `rejected`: the server refused the request.
   * - `unauthorized`: it answered 401.
   * - `unreachable`: a load failed, or a save ran out of attempts.
   * - `invalid`: a message or an intent could not be read.
   * - `storage`: the store could not be read or written.
   */
  readonly kind: 'rejected' | 'unauthorized' | 'unreachable' | 'invalid' | 'storage';
  /** The names of the fields concerned; empty when there are none. */
  readonly fields: readonly string[];
  /** What the remote, store, codec or schema threw or reported. */
  readonly cause: unknown;
}

export const syncError = (
  kind: SyncError['kind'],
  message: string,
  cause?: unknown,
  fields: readonly string[] = [],
): SyncError => Object.assign(new Error(message), { name: 'SyncError', kind, fields, cause });

export function messageOf(cause: unknown): string {
  const { message = cause } = Object(cause) as { message?: unknown };
  return typeof message === 'string' ? message : 'no reason was given';
}
