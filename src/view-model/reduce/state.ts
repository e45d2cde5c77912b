import { emptyDocument, type Batch, type Document } from '../document/document.js';
import { NO_KEYS } from '../document/table.js';
import { UNLOADED, type Loading } from '../loading/loading.js';
import type { Flight } from '../saving/flight.js';
import { IDLE, type Saving } from '../saving/saving.js';
import { NO_PROBLEMS, type Problems } from './problems.js';

export interface State {
  /** `cleared` rests after a sign-out until the app or the user does something. */
  readonly phase: 'new' | 'restoring' | 'running' | 'cleared';
  /** After `dispose()`: `flushing` may send one more upload, `draining` only awaits a reply. */
  readonly ending: 'flushing' | 'draining' | undefined;
  /** A logical clock. It orders intents, requests and messages. */
  readonly clock: number;
  readonly online: boolean;
  /** The store had a record. */
  readonly hasRecord: boolean;
  /** The fields that a bound control edits in parts, as a group of checkboxes does a list. */
  readonly editedInParts: readonly string[];

  /** The save that was last handed to the remote. One that is in flight first waits for the store. */
  readonly left: Flight | undefined;
  /** Those of its fields on which another tab has spoken since. */
  readonly overruled: readonly string[];
  /** With this many confirmed values and edits, it is time to forget removed entries. */
  readonly sizeLimit: number;

  /** The edits that the server last confirmed. */
  readonly saved: Batch | undefined;

  // Each of these is changed only by the functions of its own folder or file.
  readonly document: Document;
  readonly saving: Saving;
  readonly loading: Loading;
  readonly problems: Problems;
}

/** The next state while `reduce` is putting it together. Its parts are replaced, never changed. */
export type NextState = { -readonly [K in keyof State]: State[K] };

export const initialState = (): State => ({
  phase: 'new',
  ending: undefined,
  clock: 0,
  online: true,
  hasRecord: false,
  editedInParts: [],
  left: undefined,
  overruled: NO_KEYS,
  sizeLimit: 0,
  saved: undefined,
  document: emptyDocument(),
  saving: IDLE,
  loading: UNLOADED,
  problems: NO_PROBLEMS,
});

// Spelled out, because this runs for each event, and V8 takes five times as long to spread it.
export const nextStateFrom = (state: State): NextState => ({
  phase: state.phase,
  ending: state.ending,
  clock: state.clock,
  online: state.online,
  hasRecord: state.hasRecord,
  editedInParts: state.editedInParts,
  left: state.left,
  overruled: state.overruled,
  sizeLimit: state.sizeLimit,
  saved: state.saved,
  document: state.document,
  saving: state.saving,
  loading: state.loading,
  problems: state.problems,
});

export const isStarting = ({ phase }: State): boolean => phase === 'new' || phase === 'restoring';
