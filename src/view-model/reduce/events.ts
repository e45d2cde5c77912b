import type { Outcome, Version } from '../../outcome/types.js';
import type { Fields } from '../../shared/json.js';
import type { Intent } from '../document/intents.js';
import type { Load } from '../loading/loading.js';
import type { StoreNews } from '../ports/store.js';
import type { Debounce } from '../rules.js';
import type { Flight } from '../saving/flight.js';
import type { Command, Cue } from '../tagged-event.js';
import type { State } from './state.js';

/** How a request ended. */
export interface Answer {
  readonly outcome: Outcome;
  /** The reply as it came, for `events$`. */
  readonly wire?: unknown;
  /** Whether the server would refuse the next save if the document had changed since. */
  readonly isGuarded?: boolean | undefined;
}

/** Everything that can happen, with the details that `TaggedEvent` keeps private. */
export type Event =
  | ({ readonly tag: 'intent' } & Intent)
  | { readonly tag: 'sync'; readonly wire: unknown; readonly version?: Version }
  | { readonly tag: 'upload'; readonly changes: Fields; readonly id: string }
  | ({ readonly tag: 'saved' | 'failed'; readonly flight: Flight } & Answer)
  | ({ readonly tag: 'loaded' | 'loadFailed'; readonly load: Load } & Answer)
  | { readonly tag: 'sourceFailed' | 'unreadable'; readonly error: unknown }
  | { readonly tag: 'online'; readonly online: boolean }
  | { readonly tag: 'clear'; readonly keepAfter?: number }
  /** One debounce is over, or without one the page is hidden and all are. */
  | { readonly tag: 'due'; readonly debounce?: Debounce; readonly isLeaving?: boolean }
  | { readonly tag: Exclude<Cue | Command, 'due' | 'clear' | 'gap' | 'discard'> }
  | { readonly tag: 'discard'; readonly key?: undefined }
  /** Pushes may have been missed. `connected`: that is because they have only now begun to arrive. */
  | { readonly tag: 'gap'; readonly connected?: true }
  | ({ readonly tag: 'storage' } & StoreNews)
  // `events$` leaves these out.
  | { readonly tag: 'pushes'; readonly connected: boolean }
  | { readonly tag: 'editedInParts'; readonly keys: readonly string[] }
  | { readonly tag: 'discardField' | 'withdraw'; readonly key: string };

export const isDiscard = ({ tag }: Event): boolean =>
  ['discard', 'discardField', 'withdraw'].includes(tag);

export const isPublic = ({ tag }: Event): boolean =>
  !['pushes', 'editedInParts', 'discardField', 'withdraw'].includes(tag);

/** Programs compare, log and clone events, so these lose what only the reducer needs. */
export function toPublic(event: Event): Event {
  if (event.tag === 'intent') return { tag: 'intent', patch: event.patch };
  if (event.tag === 'sync') return { tag: 'sync', wire: event.wire };
  return event.tag === 'due' ? { tag: 'due' } : event;
}

/** One event, and the states before and after it. */
export interface Step {
  readonly event: Event;
  readonly before: State;
  readonly state: State;
}
