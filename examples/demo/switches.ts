/** What a visitor can make go wrong. The page and the server both read this file. */
export interface Faults {
  /** Every request waits `LATENCY_MS` first. */
  slow: boolean;
  /** Connections are dropped, open event streams included. */
  offline: boolean;
  /** Writes are answered with 503. */
  unavailable: boolean;
  /** Writes are answered with 422. */
  refuse: boolean;
}

export const NO_FAULTS: Faults = { slow: false, offline: false, unavailable: false, refuse: false };

export const LATENCY_MS = 1500;
