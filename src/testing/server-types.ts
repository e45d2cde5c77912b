import type { Observable } from 'rxjs';
import type { DeepPartial, Upload } from '../view-model/types.js';

/** An HTTP status, or the very error that the request should fail with. */
export type FakeFailure = number | object;

/** An upload as the server saw it. */
export interface LoggedUpload<W> {
  /** The fields that the user changed. With a codec they are not the document's, and are `unknown`. */
  readonly changes: Readonly<Record<string, unknown>> &
    (W extends object ? DeepPartial<W> : unknown);
  /** The whole document, or what the codec made of it. */
  readonly value: W;
  /** The same for a retry of the same changes. */
  readonly id: string;
}

/** The options of `fakeServer`. */
export interface FakeServerOptions<W> {
  /** The first value of `FakeServer.latencyMs`. Default 0. */
  latencyMs?: number | undefined;
  /** It merges nested objects, as JSON Merge Patch does, and its remotes send leaves. */
  merges?: boolean | undefined;
  /** Turns what an upload asks for into what is stored, as a server that clamps or counts does. */
  adjust?: ((document: W) => W) | undefined;
}

/** A server in memory. It waits on RxJS's `asyncScheduler` only, so virtual time controls it. */
export interface FakeServer<W> {
  /** What the server holds now. */
  readonly document: W;
  /** Every upload so far, in the order in which they left, whatever became of them. */
  readonly uploads: readonly LoggedUpload<W>[];
  /** Each upload from now on, as it leaves. */
  readonly uploads$: Observable<LoggedUpload<W>>;
  /** The requests that `hold()` has stopped, the oldest first. */
  readonly held: readonly HeldRequest[];
  /** How long a request takes to arrive. Answers and pushes take no time. At 0 all is synchronous. */
  latencyMs: number;
  /** A remote for one client. Its saves are pushed to the other clients. */
  connect(): FakeRemote<W>;
  /** Changes the document as another device would, and pushes it unless `silent` is set. */
  change(change: Partial<W> | DeepPartial<W>, options?: { silent?: boolean }): void;
  /** Fails the next save to arrive (default 503). With `applied`, only its reply is lost. */
  failNextSave(failure?: FakeFailure, options?: { applied?: boolean }): void;
  /** Fails the next load to arrive (default 503). */
  failNextLoad(failure?: FakeFailure): void;
  /** Refuses each upload that `test` picks (default 422), until the result is called. */
  refuse(test: (upload: LoggedUpload<W>) => boolean, failure?: FakeFailure): () => void;
  /** From now on, requests that arrive wait in `held`. */
  hold(): void;
  /** Stops holding, and answers what is held, the oldest first. */
  release(): void;
}

/** One client's connection: pass it as `remote`. */
export interface FakeRemote<W> {
  /** Patches the document, or with a codec replaces it, and answers with all of it. */
  readonly save: (upload: Upload<object, unknown>) => Observable<W>;
  /** `'leaves'` if the server merges. */
  readonly sends?: 'leaves';
  /** Answers with the document. */
  readonly load: () => Observable<W>;
  /** The whole document, after each change by someone else. */
  readonly changes$: Observable<W>;
  /** Pass it as `online$` if the client should know of its outages. */
  readonly online$: Observable<boolean>;
  /** Fails this client's requests and pushes, open and new, with status 0. */
  goOffline(): void;
  /** Ends the outage. */
  goOnline(): void;
}

/** A request that waits for the test. */
export interface HeldRequest {
  /** Which method of the remote made it. */
  readonly kind: 'save' | 'load';
  /** Lets the server handle it now, while the answer stays held. */
  apply(): void;
  /** Handles it, unless `apply()` has, and delivers the answer. */
  release(): void;
  /** Fails it (default 503). After `apply()`, that is a lost reply. */
  fail(failure?: FakeFailure): void;
}
