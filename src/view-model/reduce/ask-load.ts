import { isUnderWay, start, stop, wantAnother, type Failed } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import type { Turn } from './state.js';

/** Starts a load even after `dispose()`. Only the last upload has a reason to. */
export function forceLoad(turn: Turn, rules: Rules, streak?: Failed): void {
  if (!rules.canLoad || turn.phase !== 'running') return;
  // Coming online always loads, so a load that may not leave now is not forgotten.
  const mayLeave = turn.online || !rules.obeyOffline;
  turn.loading = mayLeave ? start(turn.loading, ++turn.clock, streak) : stop(turn.loading);
}

/** Starts a load now, in place of one that is under way or waiting. */
export function loadNow(turn: Turn, rules: Rules, streak?: Failed): void {
  if (!turn.ending) forceLoad(turn, rules, streak);
}

/** Asks for a load that leaves after this moment. One that is under way finishes first. */
export function loadSoon(turn: Turn, rules: Rules): void {
  if (isUnderWay(turn.loading)) turn.loading = wantAnother(turn.loading, ++turn.clock);
  else loadNow(turn, rules);
}

/** Starts to load and listen, if the state is resting in `phase`. */
export function runFrom(phase: Turn['phase'], turn: Turn, rules: Rules): void {
  if (turn.phase !== phase) return;
  turn.phase = 'running';
  loadNow(turn, rules);
}
