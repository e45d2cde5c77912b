import type { Fields } from '../shared/json.js';

/**
 * What a failure calls for. `forbidden` is a 403, which may refuse the edit or mean that the
 * session is over: the view-model tells the two apart by whether loads are refused as well.
 */
export type FailureKind = 'retry' | 'unauthorized' | 'forbidden' | 'conflict' | 'rejected';

/** One complaint in a refusal. */
export interface Reason {
  /** The keys that lead to the field, as the server spelled them. Empty if it named none. */
  readonly path: readonly string[];
  /** Empty if the server named the field and no more. */
  readonly message: string;
}

/** Why a save or a load did not work, whichever HTTP client made it. */
export interface Failure {
  readonly kind: FailureKind;
  /** 0 when there is none. */
  readonly status: number;
  /** Everything that the server said, the fields' reasons included. */
  readonly message: string;
  /** The same without the reasons that name a field. Never empty. */
  readonly summary: string;
  readonly reasons: readonly Reason[];
  readonly retryAfterMs: number;
  /** There was an answer, but it could not be read. */
  readonly invalid: boolean;
  readonly cause: unknown;
}

/** How a request ended. A `value` of `undefined` is a mere receipt, or a load that found nothing. */
export type Outcome =
  { readonly value: unknown; readonly failure?: undefined } | { readonly failure: Failure };

/** What is needed to make a request and to read its answer. */
export interface Expectation {
  readonly of: 'save' | 'load';
  readonly timeoutMs: number;
  /** The app's option of that name. */
  readonly classify?: ((error: unknown) => unknown) | undefined;
  /** Whether the document has a top-level field of this name. Missing when there is a codec. */
  readonly isField?: ((name: string) => boolean) | undefined;
  /** What a save sent. Missing when there is a codec. */
  readonly changes?: Fields | undefined;
}

/** How a remote of this package marks an error for which no HTTP status speaks. */
export interface Marks {
  /** There was an answer, but it could not be read. */
  readonly kind?: 'invalid';
  /** The server said no inside a successful answer. Unless a `status` says more, it is a rejection. */
  readonly refused?: true;
}
