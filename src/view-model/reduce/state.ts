import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Failure } from '../../shared/failure.js';
import type { Fields } from '../../shared/json.js';
import type { SyncError } from '../sync-error.js';
import type { Table } from './table.js';

/** The options, as the reducer needs them. They never change. */
export interface Rules {
  readonly initial: Fields;
  readonly codec?:
    | { encode(values: Fields): unknown; decode(wire: unknown, current: Fields): unknown }
    | undefined;
  readonly schema?: StandardSchemaV1 | undefined;
  readonly revision?: ((wire: unknown) => unknown) | undefined;
  readonly canSave: boolean;
  readonly canLoad: boolean;
  /** An upload overwrites the whole document: there is a codec, or the remote says so. */
  readonly overwrites: boolean;
  /** What a new edit waits for, if anything. */
  readonly hold: 'draft' | 'debounce' | undefined;
  readonly optimistic: boolean;
  readonly lock: boolean;
  readonly keepRefused: boolean;
  readonly attempts: number;
  /** The caller gave `online$`. Otherwise being offline is only the browser's guess. */
  readonly obeyOffline: boolean;
  /** Makes upload ids unique across clients and runs. */
  readonly client: string;
}

/** A field's confirmed value, and how it was learned. Times are ticks of `State.clock`. */
export interface Fact {
  readonly value: unknown;
  readonly origin: 'server' | 'storage' | 'user';
  /** When the request left. The server held the value at some moment between this and `heard`. */
  readonly asked: number;
  readonly heard: number;
  /** The highest revision heard for this field. */
  readonly revision?: number | undefined;
  /** The value is that revision's own, not a later one that came without a number. */
  readonly exact?: boolean;
}

/** A field's value that the user chose and the server has not confirmed. */
export interface Edit {
  readonly value: unknown;
  /** The tick of the intent that made it. */
  readonly intent: number;
  /**
   * What it waits for. Without a hold it is due.
   * - `debounce`: the quiet time.
   * - `draft`: `save()`.
   * - `stalled`: `save()` or any intent.
   * - `refused`: `save()` or a new edit of this field.
   */
  readonly hold?: 'debounce' | 'draft' | 'stalled' | 'refused' | undefined;
  /** Under a draft, the value that `save()` was last called for. That one is still due. */
  readonly submitted?: Edit | undefined;
  /** It was refused in company, so it goes next with its own intent's fields only. */
  readonly alone?: boolean;
  /** The store's time stamp, if it came from there. */
  readonly at?: number;
  /** Another tab uploads it; this one only shows it. */
  readonly foreign?: boolean | undefined;
}

export type Edits = ReadonlyMap<string, Edit>;

/** A save in flight. */
export interface Flight {
  readonly id: string;
  readonly asked: number;
  readonly edits: Edits;
  /** The confirmed fields that the edits were laid over. */
  readonly base: State['confirmed'];
  /** What the codec made of both. */
  readonly wire: unknown;
}

/** A load under way. */
export interface Load {
  readonly asked: number;
  /** How many tries have failed before it. */
  readonly failed: number;
}

/** The wait before another try. */
export interface Pause {
  readonly failed: number;
  readonly failure?: Failure;
}

export interface Problem {
  readonly source: 'load' | 'save' | 'message' | 'intent' | 'storage';
  readonly error: SyncError;
}

export interface State {
  /** `cleared` rests after a sign-out until the app or the user does something. */
  readonly phase: 'new' | 'restoring' | 'running' | 'cleared';
  /** After `dispose()`: `flushing` may send one more upload, `draining` only awaits a reply. */
  readonly ending: 'flushing' | 'draining' | undefined;
  /** A logical clock. It orders intents, requests and messages. */
  readonly clock: number;
  /** The tick of the last intent that changed something. */
  readonly lastEdit: number;

  /** The view is `Rules.initial`, with `confirmed` over it and `unsaved` over that. */
  readonly confirmed: Table<Fact>;
  readonly unsaved: Table<Edit>;
  /** Some edit may be `stalled`, so the next intent has to look through them all. */
  readonly hasStalled: boolean;
  /** Fields with a save that may have landed unheard, so that `confirmed` may be wrong. */
  readonly doubted: ReadonlySet<string>;

  readonly flight: Flight | undefined;
  readonly pause: Pause | undefined;
  /** The saves in a row whose outcome is unknown. */
  readonly unanswered: number;
  /** The last such save, until the server gives a definite answer. A repeat of it keeps its id. */
  readonly lost: Flight | undefined;
  /** The saves in a row that met a 409 or 412. */
  readonly conflicts: number;

  readonly load: Load | undefined;
  readonly loadPause: Pause | undefined;
  /** The load under way left too early to settle things, so another follows it. */
  readonly loadAgain: boolean;
  /** Nothing has been loaded since the start, or since the last outage or conflict. */
  readonly stale: boolean;
  readonly online: boolean;

  /** Why the status is `error`, and the fields whose edits were held or taken back. */
  readonly refusal: { readonly error: SyncError; readonly keys: ReadonlySet<string> } | undefined;
  /** At most one for each source, the newest first. */
  readonly problems: readonly Problem[];
}

export const initialState = (): State => ({
  phase: 'new',
  ending: undefined,
  clock: 0,
  lastEdit: 0,
  confirmed: new Map(),
  unsaved: new Map(),
  hasStalled: false,
  doubted: new Set(),
  flight: undefined,
  pause: undefined,
  unanswered: 0,
  lost: undefined,
  conflicts: 0,
  load: undefined,
  loadPause: undefined,
  loadAgain: false,
  stale: true,
  online: true,
  refusal: undefined,
  problems: [],
});

/** A copy of `state` with `changes`. Spelled out, because V8 takes five times as long to spread it. */
export function update(state: State, changes: Partial<State>): State {
  const copy: State = {
    phase: state.phase,
    ending: state.ending,
    clock: state.clock,
    lastEdit: state.lastEdit,
    confirmed: state.confirmed,
    unsaved: state.unsaved,
    hasStalled: state.hasStalled,
    doubted: state.doubted,
    flight: state.flight,
    pause: state.pause,
    unanswered: state.unanswered,
    lost: state.lost,
    conflicts: state.conflicts,
    load: state.load,
    loadPause: state.loadPause,
    loadAgain: state.loadAgain,
    stale: state.stale,
    online: state.online,
    refusal: state.refusal,
    problems: state.problems,
  };
  return Object.assign(copy, changes);
}
