/// <reference lib="esnext.disposable" preserve="true" />
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Observable, ObservedValueOf, Subject } from 'rxjs';
import type { Binding } from '../binding/types.js';
import type { Fields } from '../shared/json.js';
import type { DeepPartial, KeyPath, Path, ValueAt } from './paths.js';
import type { SyncError } from './sync-error.js';
import type { TaggedEvent } from './tagged-event.js';

export type { DeepPartial, KeyPath, Path, ValueAt } from './paths.js';

/** The options of `createViewModel`. `V` is the document; `W` is what the server holds. */
export interface ViewModelOptions<V extends object, W = Partial<V>> {
  /** The defaults. Without `shape`, each top-level key is a field, which is replaced whole. */
  initial: V;
  /** `deep()` makes each leaf of a nested document a field. */
  shape?: Shape | undefined;
  /** Options for one field, or for all under a group. The longest path wins. */
  fields?: { [P in Path<NoInfer<V>>]?: FieldOptions } | undefined;
  /**
   * Checks the user's edits. One with an issue stays shown and stored, and is not uploaded. It is a
   * synchronous Standard Schema, or a function that returns a message for each faulty path.
   */
  validate?:
    | StandardSchemaV1
    | ((
        values: NoInfer<V>,
      ) => Readonly<Record<string, string | false | null | undefined>> | null | undefined)
    | undefined;
  /** The server. Without one, an edit is confirmed at once (in manual mode, by `save()`). */
  remote?: Remote<NoInfer<V>, NoInfer<W>> | undefined;
  /** Where confirmed values and unsaved edits outlast the page; made by `persist()`. */
  storage?: Persistence<NoInfer<V>> | undefined;
  /** For a server that holds one value derived from the fields. Both functions must be pure. */
  codec?:
    | {
        encode(values: NoInfer<V>): W;
        decode(wire: W, current: NoInfer<V>): Partial<NoInfer<V>>;
      }
    | undefined;
  /** A synchronous Standard Schema for the document that a server or store message would give. */
  schema?: StandardSchemaV1 | undefined;
  /** Orders the server's messages: a lower revision never undoes a higher one. */
  revision?: ((wire: W) => number | undefined) | undefined;
  /** `'manual'` makes edits wait for `save()`. Default `'auto'`. */
  upload?: 'auto' | 'manual' | undefined;
  /** The quiet time before an upload. Default 0: the save starts within the same `next()` call. */
  debounceMs?: number | undefined;
  /** The longest that a debounce may hold an edit while the user goes on. Default: no limit. */
  maxWaitMs?: number | undefined;
  /** `false` moves a field only when the server has confirmed it. Default `true`. */
  optimistic?: boolean | undefined;
  /** `true` ignores intents while the status is `saving` or `error`. Default `false`. */
  lock?: boolean | undefined;
  /** What becomes of a refused value. A kept one waits for `save()` or a new edit of its field. */
  onReject?: 'revert' | 'keep' | undefined;
  /** `true` follows a save with a load, unless its answer shows every sent value. Default `false`. */
  verify?: boolean | undefined;
  /** `attempts` counts all tries. Default: without end, backing off from 1 s to 30 s. */
  retry?:
    false | { attempts?: number; delay?: (attempt: number, error: unknown) => number } | undefined;
  /** Says what a failed save or load calls for. `undefined` leaves it to the default rule. */
  classify?:
    | ((error: unknown) => 'retry' | 'unauthorized' | 'conflict' | 'rejected' | undefined)
    | undefined;
  /** The limit for each save or load. Default 30 000. */
  timeoutMs?: number | undefined;
  /** Nothing is sent while this says `false`. Default: the browser's flag, taken as a hint. */
  online$?: Observable<boolean> | undefined;
  /** `false` reads, loads and sends nothing before `start()`. Default `true`. */
  autoStart?: boolean | undefined;
}

/** The options with `V` and `W` erased: below the public API, a document is any set of fields. */
export type Options = ViewModelOptions<Fields, unknown>;

/** What may differ from field to field. */
export interface FieldOptions {
  /** The quiet time before an upload. */
  debounceMs?: number | undefined;
  /** What becomes of a refused value. */
  onReject?: 'revert' | 'keep' | undefined;
  /** Whether a load checks that it was kept. Give a write-only field `false`. */
  verify?: boolean | undefined;
  /** Intents for it are ignored. */
  readOnly?: boolean | undefined;
}

/** What `deep()` returns. Pass it as `shape`; there is nothing in it to read. */
export interface Shape {
  /** Exists only in the types. */
  readonly '~shape': 'deep';
}

/** The server, as the view-model sees it. A failure's numeric `status` decides what follows. */
export interface Remote<V, W = Partial<V>> {
  /** Saves the user's changes, and may answer with the server's value. */
  // eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- `async () => {}` is a valid save
  save(upload: Upload<V, W>): Observable<W | void> | PromiseLike<W | void>;
  /** Reads the server's value; `undefined` means that nothing is saved yet. */
  load?(request: { signal: AbortSignal }): Observable<W | undefined> | PromiseLike<W | undefined>;
  /** Pushes. After an error it is subscribed again with back-off, and a load fills the gap. */
  changes$?: Observable<W> | undefined;
  /** Whether pushes are arriving. Each change to `true` loads, to cover the gap. */
  connected$?: Observable<boolean> | undefined;
  /**
   * What the server does with a save. `'fields'`, the default: it replaces each top-level key.
   * `'leaves'`: it merges nested objects. `'document'`: it replaces everything with `Upload.value`.
   */
  sends?: 'fields' | 'leaves' | 'document' | undefined;
}

/** What `persist()` returns. Pass it as `storage`; there is nothing in it to read. */
export interface Persistence<V> {
  /** Exists only in the types, to tie the result to a document. */
  readonly '~persists': Partial<V>;
}

/** One request to save. */
export interface Upload<V, W = Partial<V>> {
  /** What the user changed, in the form that the remote's `sends` asks for. */
  readonly changes: Partial<V>;
  /** The whole document, or what the codec makes of it. */
  readonly value: W;
  /** The same for a retry of the same changes, so it can serve as an `Idempotency-Key`. */
  readonly id: string;
  /** Aborted on a time-out and by `clear()`. */
  readonly signal: AbortSignal;
}

/** A document that the user, the store and the server all change, and only the user uploads. */
export interface ViewModel<V, W = Partial<V>> {
  /** The user's edits: shown at once, and uploaded. */
  readonly userIntent$: Subject<Partial<V>>;
  /** The server's messages: shown at once, never uploaded. */
  readonly serverSync$: Subject<W>;
  /** The current state on subscribing, then each different one. */
  readonly state$: Observable<ViewState<V>>;
  /** The current state. */
  readonly state: ViewState<V>;
  /** The merged stream, each event after the state that it led to. */
  readonly events$: Observable<TaggedEvent<V, W>>;
  /** What is known of the server now. */
  readonly connection: Connection;
  /** The current connection on subscribing, then each different one. */
  readonly connection$: Observable<Connection>;
  /** One field, as a binding. Its subscribers hear nothing of other fields. */
  field<K extends keyof V>(key: K): Field<V[K]>;
  /** Reads the store, loads and connects. Needed with `autoStart: false`, and after `clear()`. */
  start(): void;
  /** Loads again. */
  refresh(): void;
  /**
   * Sends now, skipping debounce and back-off. Resolves to `true` once the edits are confirmed, and
   * to `false` if one is invalid, refused, given up, discarded or disposed first, or `timeoutMs` is
   * up. Never rejects.
   */
  save(options?: { timeoutMs?: number | undefined }): Promise<boolean>; // eslint-disable-line @typescript-eslint/unified-signatures
  /** The same. Declared on its own, and last, so that `save` can be passed as a callback. */
  save(): Promise<boolean>;
  /** Drops the edits that are not in flight. */
  discard(): void;
  /** Clears `state.error` and each field's `error`. The values stay. */
  dismissError(): void;
  /** Signs out: back to `initial`, storage wiped, nothing more sent, late replies ignored. */
  clear(): void;
  /** Completes the streams. In auto mode the remaining edits are sent once. */
  dispose(): void;
  /** The same as `dispose()`, where the runtime has the symbol. */
  [Symbol.dispose](): void;
}

/** What a view-model with `shape: deep()` can do beyond a flat one. */
interface Nested<V, W> {
  /** The user's edits, partial at any depth. */
  readonly userIntent$: Subject<DeepPartial<V>>;
  /** The server's messages, partial at any depth. */
  readonly serverSync$: Subject<W>;
  /** The current state on subscribing, then each different one. */
  readonly state$: Observable<NestedState<V>>;
  /** The current state. */
  readonly state: NestedState<V>;
  /** A leaf, an entry, a group, a dictionary or a set. Give keys that hold a dot in an array. */
  field<const P extends Path<V> | KeyPath<V>>(path: P): Field<ValueAt<V, P>>;
  /** Exists only in the types. */
  readonly '~shape': 'deep';
}

/** A `ViewState` whose `unsaved` lists dotted paths. */
export type NestedState<V> = Omit<ViewState<V>, 'unsaved'> & {
  readonly unsaved: readonly Path<V>[];
};

/** A view-model with `shape: deep()`. It takes paths, and patches that are partial at any depth. */
export type NestedViewModel<V, W = DeepPartial<V>> = Nested<V, W> & ViewModel<V>;

/** What is known of the server. */
export interface Connection {
  /** The values are more than defaults: a record or a load has come, or there is none to wait for. */
  readonly ready: boolean;
  /** The last load worked, the last request was answered, and pushes, if any, are arriving. */
  readonly live: boolean;
  /** What the last failed try threw, while it is being retried; otherwise `undefined`. */
  readonly failure: unknown;
}

/** What a screen shows. Plain data that is never mutated. */
export interface ViewState<V> {
  /** The same object for as long as no field changes. */
  readonly values: V;
  /** The first of these that applies: starting, saving, error, offline, unsaved, idle. */
  readonly status: 'starting' | 'idle' | 'unsaved' | 'saving' | 'offline' | 'error';
  /** A load is under way. */
  readonly loading: boolean;
  /** The fields with an edit that the server has not confirmed. */
  readonly unsaved: readonly (keyof V)[];
  /** Why the last save failed, or else the latest problem with a load, a message or the store. */
  readonly error: SyncError | null;
}

/** All that a screen's "Saved" line needs. */
export interface Summary {
  /** The first of these that applies. */
  readonly status: 'failed' | 'offline' | 'loading' | 'saving' | 'unsaved' | 'saved';
  /** The fields that the status is about, as `state.unsaved` names them. */
  readonly fields: readonly string[];
  /** The server's or a validator's own sentence, with no path or URL added. */
  readonly message: string | null;
}

/** One field of a view-model. `set()` is a user intent. */
export interface Field<T> extends Binding<T> {
  /** Each change from now on, and who made it. */
  readonly changes$: Observable<{
    value: T;
    previous: T;
    origin: 'user' | 'server' | 'storage' | 'rollback';
  }>;
  /** The current status on subscribing, then each different one. */
  readonly status$: Observable<'saved' | 'unsaved' | 'saving' | 'failed'>;
  /** Why this field was refused or is invalid. */
  readonly error: string | null;
  /** The current error on subscribing, then each different one. */
  readonly error$: Observable<string | null>;
  /** Drops this field's edit, unless it is in flight, and its error. */
  discard(): void;
}

export type FieldStatus = ObservedValueOf<Field<unknown>['status$']>;
