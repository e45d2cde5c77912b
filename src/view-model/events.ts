import type { Failure } from '../shared/failure.js';
import type { Fields } from '../shared/json.js';
import type { Flight, Load, State } from './reduce/state.js';
import type { SyncError } from './sync-error.js';
import type { Command, Cue } from './tagged-event.js';

/** An edit as the store reports it. One without a value is settled: confirmed or taken back. */
export interface StoredEdit {
  readonly value?: unknown;
  /** When it was made. The fields of one intent share it. */
  readonly at: number;
  readonly hold?: 'draft' | 'refused' | undefined;
  /** A live tab other than this one is in charge of uploading it. */
  readonly foreign?: boolean;
}

export interface StorageEvent {
  readonly tag: 'storage';
  readonly confirmed?: Fields;
  readonly edits?: ReadonlyMap<string, StoredEdit>;
  /** The clock of the newest state that the store had seen. Later edits outrank its news. */
  readonly seen?: number;
  /** `null` when a store that failed works again. */
  readonly error?: SyncError | null;
}

/** Everything that can happen, with the details that `TaggedEvent` keeps private. */
export type Event =
  | { readonly tag: 'intent'; readonly patch: unknown }
  | { readonly tag: 'sync'; readonly wire: unknown }
  | { readonly tag: 'upload'; readonly changes: Fields; readonly id: string }
  | { readonly tag: 'saved'; readonly flight: Flight; readonly wire: unknown }
  | { readonly tag: 'failed'; readonly flight: Flight; readonly failure: Failure }
  | { readonly tag: 'loaded'; readonly load: Load; readonly wire: unknown }
  | { readonly tag: 'loadFailed'; readonly load: Load; readonly failure: Failure }
  | { readonly tag: 'sourceFailed' | 'unreadable'; readonly error: unknown }
  | { readonly tag: 'online'; readonly online: boolean }
  | { readonly tag: 'clear'; readonly keepAfter?: number }
  | { readonly tag: Cue | Exclude<Command, 'clear'> }
  | StorageEvent;

/** One turn of the scan. */
export interface Step {
  readonly event: Event;
  readonly before: State;
  readonly state: State;
}
