// The life of a save. It knows nothing of the document's contents or of loads.
import type { Failure, Outcome } from '../../outcome/types.js';
import { some } from '../../shared/lists.js';
import type { Flight } from './flight.js';

/** Tries in a row that failed in the same way. */
export interface Streak {
  readonly of: 'outages' | 'conflicts';
  readonly count: number;
  /** How many of the latest were a 500, and how many in all. */
  readonly crashes: number;
  readonly allCrashes: number;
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
  /** It was answered, and the load that is coming will tell what that answer means. */
  | {
      readonly is: 'checking';
      readonly streak: Streak | undefined;
      readonly flight: Flight;
      readonly outcome: Outcome;
    }
) & {
  /** The last save that got no answer, until one does. A repeat of it keeps its id. */
  readonly lost?: Flight | undefined;
};

export const IDLE: Saving = { is: 'idle' };

/** The save that has left, and whose outcome is not decided yet. */
export const flightOf = (saving: Saving): Flight | undefined =>
  saving.is === 'inFlight' || saving.is === 'checking' ? saving.flight : undefined;

export const isPaused = ({ is }: Saving): boolean => is === 'backingOff' || is === 'offline';

export const startFlight = ({ streak, lost }: Saving, flight: Flight): Saving => ({
  is: 'inFlight',
  streak,
  lost,
  flight,
});

export const awaitLoad = ({ streak, lost }: Saving): Saving => ({
  is: 'awaitingLoad',
  streak,
  lost,
});

export const awaitNetwork = ({ streak, lost }: Saving): Saving => ({ is: 'offline', streak, lost });

/** There is nothing more to try. */
export const rest = ({ lost }: Saving): Saving => ({ is: 'idle', lost });

/** Ends a wait. The failures so far still count towards the next back-off. */
export const wake = ({ streak, lost }: Saving): Saving =>
  streak ? { is: 'ready', streak, lost } : { is: 'idle', lost };

function extend({ streak }: Saving, of: Streak['of'], failure: Failure): Streak {
  const isCrash = failure.status === 500 && !failure.retryAfterMs;
  const count = streak?.of === of ? streak.count + 1 : 1;
  const crashes = isCrash ? (streak?.crashes ?? 0) + 1 : 0;
  return { of, count, failure, crashes, allCrashes: (streak?.allCrashes ?? 0) + Number(isCrash) };
}

/** `lost` got no answer, so it may or may not have landed. */
export const backOff = (saving: Saving, lost: Flight, failure: Failure): Saving => ({
  is: 'backingOff',
  streak: extend(saving, 'outages', failure),
  lost,
});

/**
 * The server may be crashing on one value: for the third time in a row, for the fifth on a line that
 * keeps breaking the row, or on an intent alone.
 */
export const suspectsValue = ({ streak, lost }: Saving): boolean =>
  !!streak?.crashes &&
  (streak.crashes >= 3 ||
    streak.allCrashes >= 5 ||
    some(lost?.edits.values() ?? [], ({ isAlone }) => isAlone));

export const conflict = (saving: Saving, failure: Failure): Saving => ({
  is: 'ready',
  streak: extend(saving, 'conflicts', failure),
});

export const check = ({ streak, lost }: Saving, flight: Flight, outcome: Outcome): Saving => ({
  is: 'checking',
  streak,
  lost,
  flight,
  outcome,
});
