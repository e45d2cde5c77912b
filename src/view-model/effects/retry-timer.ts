import { timer, type Observable } from 'rxjs';
import { attempt } from '../../outcome/loose.js';
import { LONGEST_TIMER_MS, SLOWEST_RETRY_MS, backOff } from '../../shared/back-off.js';
import type { Failed } from '../loading/loading.js';
import type { Options } from '../types.js';

function chosenDelay({ count, failure }: Failed, { retry }: Options): number {
  // A broken `delay` must not end the retries, so the default serves.
  const delay = attempt(() => (retry ? retry.delay?.(count, failure.cause) : undefined)) ?? -1;
  return delay >= 0 ? delay : backOff(count);
}

export const wait = (ms: number): Observable<unknown> => timer(Math.min(ms, LONGEST_TIMER_MS));

/** The time until the next try. Offline, that is the slowest interval. */
export function retryDelay(failed: Failed | undefined, online: boolean, options: Options): number {
  const delay = online && failed ? chosenDelay(failed, options) : SLOWEST_RETRY_MS;
  return Math.max(delay, failed?.failure.retryAfterMs ?? 0);
}
