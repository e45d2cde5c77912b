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
  /** Its words on the request as a whole, with no path or URL added. Never empty. */
  readonly summary: string;
  readonly reasons: readonly Reason[];
  readonly retryAfterMs: number;
  /** There was an answer, but it could not be read. */
  readonly invalid: boolean;
  /** The body is an HTML page, so it is likely about the session or from a proxy, not about a value. */
  readonly isPage?: boolean;
  readonly cause: unknown;
}

/** An ETag, or `null` for a document that does not exist. */
export type Version = string | null | undefined;

/** What an answer tells besides its value or its failure. */
export interface Findings {
  /** A successful answer to a save that can be read two ways. The outcome is the likelier one. */
  readonly isUnclear?: boolean | undefined;
  /** The server's words, if an unclear answer that counts as a success has an objection in it. */
  readonly said?: string | undefined;
  /** The load was a 404. */
  readonly isAbsent?: boolean | undefined;
  /** The ETag that came with the answer; `null` if the remote is sure that there is no document. */
  readonly version?: Version;
  /** The keys of a load in which `select` found nothing. */
  readonly unselected?: readonly string[] | undefined;
}

/** An answer that worked. A `value` of `undefined` is a mere receipt, or a load that found nothing. */
export interface Success extends Findings {
  readonly value: unknown;
  /** A reply that is no value. It may still hold a revision. */
  readonly receipt?: unknown;
  readonly failure?: undefined;
}

/** How a request ended. */
export type Outcome = Success | (Findings & { readonly failure: Failure });

/** What is needed to make a request and to read its answer. */
export interface Expectation {
  readonly of: 'save' | 'load';
  readonly timeoutMs: number;
  /** The app's option of that name. */
  readonly classify?: ((error: unknown) => unknown) | undefined;
  /** Whether the document has a top-level field of this name. Missing when there is a codec. */
  readonly isField?: ((name: string) => boolean) | undefined;
  /** The same when there is one: a codec may read a reply of another form than it writes. */
  readonly isDecodedField?: ((name: string) => boolean) | undefined;
  /** What a save sent: its changes, or what the codec made of them. */
  readonly sent?: unknown;
}

/** What a remote of this package adds to an error, where no HTTP status speaks. */
export interface Marks {
  /** There was an answer, but it could not be read. */
  readonly kind?: 'invalid';
  /** The server said no inside a successful answer. Unless a `status` says more, it is a rejection. */
  readonly refused?: true;
  /** The save may have worked all the same. */
  readonly isUnclear?: boolean;
  /** The error's `fields` and message only repeat its body. An app may put other `fields` in. */
  readonly fieldsOfBody?: readonly string[];
}
