export const SLOWEST_RETRY_MS = 30_000;

/** Timers fire at once when given more than this. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** 1 to 2 s after the first failure, doubling up to 15 to 30 s. */
export const backOff = (attempt: number): number =>
  Math.round((Math.min(SLOWEST_RETRY_MS, 1000 * 2 ** attempt) * (1 + Math.random())) / 2);
