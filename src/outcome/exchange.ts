import type { Success, Version } from './types.js';

/**
 * The exchange that each signal belongs to. An app's wrapper around a remote may copy an upload and
 * hands on a plain value, but it passes the signal through, so a remote finds its exchange by that.
 */
export const exchanges = /* @__PURE__ */ new WeakMap<object, Exchange>();

/** One call to a remote, as a remote of this package can reach it. */
export class Exchange {
  private controller: AbortController | undefined;
  /** What a save has to be conditional on, for a remote that is handed only a copy of the upload. */
  terms: { readonly basis: Version; readonly isOverlaid: boolean } | undefined;
  /** What the remote has made of the response. Its value is the one that the remote resolves to. */
  answer: Success | undefined;

  /** A signal is costly to make and few remotes read it, so nothing happens until one does. */
  get signal(): AbortSignal {
    const { signal } = (this.controller ??= new AbortController());
    exchanges.set(signal, this);
    return signal;
  }

  abort(): void {
    (this.controller ??= new AbortController()).abort();
  }
}
