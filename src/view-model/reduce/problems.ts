import type { Failure } from '../../shared/failure.js';
import { syncError, type SyncError } from '../sync-error.js';
import { update, type Problem, type State } from './state.js';

/** Sets the problem of one source; without an error, clears it. */
export function report(state: State, source: Problem['source'], error?: SyncError | null): State {
  if (!error && !state.problems.length) return state;
  const old = state.problems.find((problem) => problem.source === source);
  // A fault that repeats is not news, and would only make the screen redraw.
  if (old?.error.message === error?.message) return state;
  const others = state.problems.filter((problem) => problem !== old);
  return update(state, { problems: error ? [{ source, error }, ...others] : others });
}

/** Only a 4xx says that the request was not applied, and three of those ask for another try. */
export const isDefinite = ({ status }: Failure): boolean =>
  status >= 400 && status < 500 && ![408, 425, 429].includes(status);

export function errorOf(failure: Failure, fields = failure.fields): SyncError {
  const refused = failure.status === 401 ? 'unauthorized' : 'rejected';
  const kind = failure.invalid ? 'invalid' : isDefinite(failure) ? refused : 'unreachable';
  return syncError(kind, failure.message, failure.cause, fields);
}
