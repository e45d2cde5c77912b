import { timer, type Observable } from 'rxjs';
import { attempt } from '../../outcome/loose.js';
import { LONGEST_TIMER_MS, SLOWEST_RETRY_MS, backOff } from '../../shared/back-off.js';
import type { Failed } from '../loading/loading.js';
import type { Options } from '../types.js';

export const wait = (ms: number): Observable<unknown> => timer(Math.min(ms, LONGEST_TIMER_MS));

/** The time until the next try. Offline, that is the slowest interval. */
export function retryDelay(
  failed: Failed | undefined,
  online: boolean,
  { retry }: Options,
): number {
  const least = failed?.failure.retryAfterMs ?? 0;
  if (!online || !failed) return Math.max(SLOWEST_RETRY_MS, least);
  // A broken `delay` must not end the retries, so the default serves.
  const delay =
    attempt(() => (retry ? retry.delay?.(failed.count, failed.failure.cause) : undefined)) ?? -1;
  return Math.max(delay >= 0 ? delay : backOff(failed.count), least);
}
