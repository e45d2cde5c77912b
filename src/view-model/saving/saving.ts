// The life of a save. It knows nothing of the document's contents or of loads.
import type { Failure } from '../../outcome/types.js';
import type { Flight } from './flight.js';

/** Tries in a row that failed in the same way. */
export interface Streak {
  readonly of: 'outages' | 'conflicts';
  readonly count: number;
  readonly failure: Failure;
}

export type Saving = (
  | { readonly is: 'idle'; readonly streak?: undefined }
  | { readonly is: 'inFlight'; readonly streak: Streak | undefined; readonly flight: Flight }
  /** A timer runs before the next try. */
  | { readonly is: 'backingOff'; readonly streak: Streak }
  /** The browser says that it is offline. It may be wrong, so a slow timer runs. */
  | { readonly is: 'offline'; readonly streak: Streak | undefined }
  /** The next try leaves as soon as the network, a load or a debounce allows. */
  | { readonly is: 'ready'; readonly streak: Streak }
  /** A load has been made for this save, whose edits will be laid over the answer. */
  | { readonly is: 'awaitingLoad'; readonly streak: Streak | undefined }
  /** It met a 403, and the load that is under way will tell whether the session is over. */
  | {
      readonly is: 'forbidden';
      readonly streak?: undefined;
      readonly flight: Flight;
      readonly failure: Failure;
    }
) & {
  /** The last save that got no answer, until one does. A repeat of it keeps its id. */
  readonly lost?: Flight | undefined;
};

export const IDLE: Saving = { is: 'idle' };

/** The save that has left, and whose outcome is not decided yet. */
export const flightOf = (saving: Saving): Flight | undefined =>
  saving.is === 'inFlight' || saving.is === 'forbidden' ? saving.flight : undefined;

export const isPaused = ({ is }: Saving): boolean => is === 'backingOff' || is === 'offline';

export const startFlight = ({ streak, lost }: Saving, flight: Flight): Saving => ({
  is: 'inFlight',
  streak,
  lost,
  flight,
});

export const awaitLoad = (saving: Saving): Saving =>
  saving.is === 'awaitingLoad'
    ? saving
    : { is: 'awaitingLoad', streak: saving.streak, lost: saving.lost };

export const awaitNetwork = ({ streak, lost }: Saving): Saving => ({ is: 'offline', streak, lost });

/** There is nothing more to try. */
export const rest = (saving: Saving): Saving =>
  saving.is === 'idle' ? saving : { is: 'idle', lost: saving.lost };

/** Ends a wait. The failures so far still count towards the next back-off. */
export function wake(saving: Saving): Saving {
  const { streak, lost } = saving;
  return streak ? { is: 'ready', streak, lost } : rest(saving);
}

const extend = ({ streak }: Saving, of: Streak['of'], failure: Failure): Streak => ({
  of,
  count: streak?.of === of ? streak.count + 1 : 1,
  failure,
});

/** `lost` got no answer, so it may or may not have landed. */
export const backOff = (saving: Saving, lost: Flight, failure: Failure): Saving => ({
  is: 'backingOff',
  streak: extend(saving, 'outages', failure),
  lost,
});

export const conflict = (saving: Saving, failure: Failure): Saving => ({
  is: 'ready',
  streak: extend(saving, 'conflicts', failure),
});

export const forbid = ({ lost }: Saving, flight: Flight, failure: Failure): Saving => ({
  is: 'forbidden',
  flight,
  failure,
  lost,
});
