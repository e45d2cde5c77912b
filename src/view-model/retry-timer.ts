import { timer, type Observable } from 'rxjs';
import { LONGEST_TIMER_MS, SLOWEST_RETRY_MS, backOff } from '../shared/back-off.js';
import type { Pause } from './reduce/state.js';
import type { Options } from './rules.js';

function chosenDelay({ failed, failure }: Pause, { retry }: Options): number {
  try {
    const delay = retry ? retry.delay?.(failed, failure?.cause) : undefined;
    if (delay !== undefined && delay >= 0) return delay;
  } catch {
    // A broken `delay` must not end the retries, so the default serves.
  }
  return backOff(failed);
}

/** Fires when `pause` is over. Offline, that is after the slowest interval. */
export function retryTimer(pause: Pause, online: boolean, options: Options): Observable<unknown> {
  const delay = online ? chosenDelay(pause, options) : SLOWEST_RETRY_MS;
  return timer(Math.min(Math.max(delay, pause.failure?.retryAfterMs ?? 0), LONGEST_TIMER_MS));
}
