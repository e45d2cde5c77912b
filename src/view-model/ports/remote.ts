import type { Observable } from 'rxjs';
import type { Fields } from '../../shared/json.js';
import type { Version } from '../../outcome/types.js';
import type { Remote, Upload } from '../types.js';

/**
 * What a remote that manages its own connection has to say besides values: `gap` when pushes may
 * have been missed, `poll` when it is time to look, and an error for a message that it could not
 * read. It asks for loads and does not make them, because only the view-model can order a load
 * against its saves.
 */
export type Notice = 'gap' | 'poll' | Error;

/** A remote of this package. Every member is optional, so an app's own remote is one too. */
export interface RemotePort extends Remote<Fields, unknown> {
  readonly notices$?: Observable<Notice> | undefined;
  /** Its own `connected$`, if `notices$` tells of that connection's gaps, which then cause no load. */
  readonly gapless$?: Observable<boolean> | undefined;
  /** For `inspect`, which warns of a misspelt one. */
  readonly optionNames?: readonly string[];
  /** It writes values as JSON, so one that JSON would distort must not reach it. */
  readonly writesJson?: boolean;
  /** The ETag of the push that it last delivered. An answer brings its own. */
  basis?(): Version;
  /** Whether the server would refuse the next save if the document had changed since that version. */
  isGuarded?(): boolean;
}

/** One thing that an upload changes. */
export interface Change {
  /** The keys that lead to it from the top of the document. */
  readonly path: readonly string[];
  /** Its new value, whole; `undefined` for an entry that was removed. A set is one value. */
  readonly value: unknown;
}

/** What a remote of this package is told about an upload, beyond its public members. */
export interface UploadTerms {
  /** `Upload.value` is what a codec made. */
  readonly isEncoded: boolean;
  /** Something that was edited in parts goes whole, laid over what was last heard of it. */
  readonly isOverlaid: boolean;
  /** The ETag of exactly the values that the edits are laid over; `null` if there is no document. */
  readonly basis: Version;
  changes(): readonly Change[];
  /** The server's document as last heard, with no defaults: empty if nothing has been heard. */
  known(): Fields;
}

/**
 * The terms travel on the upload so that they pass through an app's wrapper around `save`. They
 * are not enumerable, and are missing from an upload that the app made or copied.
 */
export interface UploadPort extends Upload<Fields, unknown> {
  readonly terms?: UploadTerms;
}
