import { update, type Rules, type State } from './state.js';

/** Starts a load now, in place of one that is under way or waiting. */
export function loadNow(state: State, rules: Rules, failed = 0): State {
  if (!rules.canLoad || state.phase !== 'running' || state.ending) return state;
  const clock = state.clock + 1;
  // Coming online always loads, so a load that may not leave now is not forgotten.
  const load = state.online || !rules.obeyOffline ? { asked: clock, failed } : undefined;
  return update(state, { clock, load, loadPause: undefined, loadAgain: false });
}

/** Asks for a load that leaves after this moment. One under way finishes first, so none starves. */
export const loadSoon = (state: State, rules: Rules): State =>
  state.load ? update(state, { loadAgain: true }) : loadNow(state, rules);
