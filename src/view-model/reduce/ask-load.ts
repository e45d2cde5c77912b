import { isUnderWay, outdate, start, stop, wantAnother, type Failed } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import type { NextState } from './state.js';
import { networkWait } from './waits.js';

/** Starts a load even after `dispose()`. Only the last upload has a reason to. */
export function forceLoad(next: NextState, rules: Rules, streak?: Failed): void {
  if (!rules.canLoad || next.phase !== 'running') return;
  // Coming online always loads, so a load that may not leave now is not forgotten.
  next.loading = networkWait(next, rules)
    ? stop(next.loading)
    : start(next.loading, ++next.clock, streak);
}

/** Starts a load now, in place of one that is under way or waiting. */
export function loadNow(next: NextState, rules: Rules, streak?: Failed): void {
  if (!next.ending) forceLoad(next, rules, streak);
}

/** Asks for a load that leaves after this moment. One that is under way finishes first. */
export function loadSoon(next: NextState, rules: Rules): void {
  if (isUnderWay(next.loading)) next.loading = wantAnother(next.loading, ++next.clock);
  else loadNow(next, rules);
}

/** Some value was decided by a guess. A load checks it, before it goes along with an edit. */
export function checkGuess(next: NextState, rules: Rules): void {
  next.loading = outdate(next.loading);
  loadSoon(next, rules);
}

/** Starts to load and listen, if the state is resting in `phase`. */
export function runFrom(phase: NextState['phase'], next: NextState, rules: Rules): void {
  if (next.phase !== phase) return;
  next.phase = 'running';
  loadNow(next, rules);
}
