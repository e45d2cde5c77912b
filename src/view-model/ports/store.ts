import type { Observable } from 'rxjs';
import type { SyncError } from '../sync-error.js';
import type { ShapePort } from './shape.js';

/** Why an edit is not uploaded, as far as that outlasts a restart. */
export type Hold = 'draft' | 'refused' | 'invalid';

/** What is stored of an unsaved edit. */
export interface EditContent {
  /** `undefined` removes an entry of a dictionary. */
  readonly value?: unknown;
  /** What was shown in place of the value, which had never been seen. */
  readonly base?: unknown;
  readonly hold?: Hold | undefined;
  /** The field's error. */
  readonly reason?: string | undefined;
  /** It waits for its debounce, so no save of it has left. */
  readonly debounced?: boolean | undefined;
  /** It is settled, but not saved: it was discarded, refused or not kept. */
  readonly withdrawn?: boolean | undefined;
  /** It is settled, and this is what the user chose. Kept only where tabs have met on the field. */
  readonly saved?: { readonly value?: unknown } | undefined;
  /** It is settled, and this is the revision of the confirmed value. */
  readonly revision?: number | undefined;
  /** It was taken back, but a save of it may have landed, and no load has told yet. */
  readonly doubted?: boolean | undefined;
}

/** What is stored of a confirmed field. With neither value, the server has dropped it. */
export interface Known {
  readonly value?: unknown;
  /** As the server sent it, where reading has changed it. */
  readonly given?: unknown;
  /** A load or a reply has carried it, so a load that leaves it out drops it. */
  readonly carried?: boolean | undefined;
}

/** Something that happened to one field. */
export type FieldChange = { readonly key: string } & (
  | /** The user edited it. The fields of one intent share the number. */
    { readonly is: 'edited'; readonly edit: EditContent; readonly intent: number }
    /** Its edit is now held for another reason, or has been laid over the loaded value. */
  | { readonly is: 'amended'; readonly edit: EditContent }
  /** It shows the edit that the store reported. */
  | { readonly is: 'restored'; readonly isForeign: boolean }
  /** Its edit was confirmed or taken back. `byUser`: by a discard, or by entering the confirmed value. */
  | { readonly is: 'settled'; readonly edit: EditContent; readonly byUser: boolean }
  /** It has no edit, and a load or a reply has ended the doubt about it. */
  | { readonly is: 'checked' }
  /** `byUser`: an edit was confirmed with no upload, so it may never have been unsaved. */
  | { readonly is: 'confirmed'; readonly known: Known; readonly byUser: boolean }
);

/** A field's latest edit, as the store reports it. */
export interface StoredEdit extends EditContent {
  /** When it was made. The fields of one intent share it. */
  readonly at: number;
  /** Who uploads it. Nobody does once it is settled. */
  readonly owner: 'this' | 'another' | 'nobody';
}

export interface StoreNews {
  /** All confirmed fields. Missing if there is no record. */
  readonly confirmed?: ReadonlyMap<string, Known> | undefined;
  /** The edits that the view-model has not heard of. */
  readonly edits?: ReadonlyMap<string, StoredEdit>;
  /** The clock that the store was last told. An edit made after it outranks this news. */
  readonly seen?: number;
  /** `null` when a store that failed works again. */
  readonly error?: SyncError | null | undefined;
}

/** The view-model, as a store sees it. */
export interface StoreClient {
  readonly shape: ShapePort;
  /** How long the first read may take. */
  readonly timeoutMs: number;
  /** The first read, another tab's change, or a fault. */
  hear(news: StoreNews): void;
  /** The record was wiped from outside. Edits made after the clock `keepAfter` are to stay. */
  signOut(keepAfter: number): void;
  /** Asks to be told of the edits that it has postponed. */
  readonly catchUp: () => void;
}

/** One view-model's connection to its record. */
export interface StorePort {
  /** Reads the record and starts to follow other tabs. It answers through `hear`, unless closed. */
  start(): void;
  /** Asked after each step. If so, it is not told now, and calls `catchUp` before the task ends. */
  postpones?(isEdit: boolean): boolean;
  /** Stores what has happened up to `clock`. With `mustLook` it reads even if nothing has. */
  tell(changes: readonly FieldChange[], clock: number, mustLook: boolean): void;
  /** The view-model has cleared: by its own `clear()`, or because the store told it to. */
  clear(isOwn: boolean): void;
  close(): void;
  /** While an upload has to wait for an asynchronous store: fires once, when it may leave. */
  busy(): Observable<unknown> | undefined;
  /** Whether all that it was told has been written. */
  isWritten(): boolean;
}

/** What is inside the result of `persist()`. */
export interface StoreSource {
  /** For `inspect`, which warns of a misspelt one. */
  readonly optionNames?: readonly string[];
  open(client: StoreClient): StorePort;
}
