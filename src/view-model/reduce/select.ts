// Questions that take more than one part of the state to answer.
import { duePart, fieldErrorOf, hasEdit, holdOf, type FieldError } from '../document/document.js';
import { isUnderWay } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import type { Connection, FieldStatus, ViewState } from '../types.js';
import type { Step } from './events.js';
import { isStarting, type State } from './state.js';

export const isUnloaded = ({ loading }: State, rules: Rules): boolean =>
  rules.canLoad && loading.values === 'unloaded';

/** Disposed, with no answer to wait for and no edit that waits for the store to be read. */
export const isFinished = ({ ending, saving, loading, phase, document }: State): boolean =>
  !!ending &&
  saving.is !== 'inFlight' &&
  !isUnderWay(loading) &&
  !(phase === 'restoring' && document.unsaved.size);

/** Whether a step changed the requests, timers or listeners that the state calls for. */
export const asksForWork = ({ before, state }: Step): boolean =>
  before.saving !== state.saving ||
  before.loading.request !== state.loading.request ||
  before.phase !== state.phase ||
  before.ending !== state.ending ||
  before.online !== state.online;

export function statusOf(state: State): ViewState<unknown>['status'] {
  const { saving, loading, document } = state;
  if (isStarting(state)) return 'starting';
  const isLoadingFirst =
    saving.is === 'awaitingLoad' || saving.is === 'checking' || saving.streak?.of === 'conflicts';
  // A load that is made for a save is a part of it, until that load has to be tried again.
  if (
    saving.is === 'inFlight' ||
    (isLoadingFirst && isUnderWay(loading) && !loading.request.streak)
  ) {
    return 'saving';
  }
  if (state.problems.refusal) return 'error';
  if (!document.unsaved.size) return 'idle';
  const isDelayed = !state.online || saving.streak !== undefined || isLoadingFirst;
  return isDelayed && hasEdit(document, duePart) ? 'offline' : 'unsaved';
}

/** Whether the `lock` option has intents ignored now. */
export const isLocked = (state: State, { lock }: Rules): boolean =>
  lock && ['saving', 'error'].includes(statusOf(state));

/** What the user entered is neither held nor on the server, and `state.error` tells of no refusal. */
export const isLost = (error: FieldError | undefined): boolean =>
  !!error?.isInvalidValue || error?.undone === 'notKept';

export function fieldStatusOf(state: State, key: string, rules: Rules): FieldStatus {
  const edit = state.document.unsaved.get(key);
  const hold = holdOf(edit);
  const error = fieldErrorOf(state.document, key, rules);
  if (hold === 'invalid' || error?.isInvalidValue) return 'failed';
  if (flightOf(state.saving)?.edits.has(key)) return 'saving';
  if (state.problems.refusal?.keys.has(key) || hold === 'refused' || isLost(error)) return 'failed';
  return edit ? 'unsaved' : 'saved';
}

export function connectionOf(state: State, rules: Rules): Connection {
  const { loading, saving, phase } = state;
  const hasNothingToRead = phase === 'running' || (phase !== 'cleared' && !rules.isStored);
  // Without loads, a save is the only request that can go unanswered.
  const hasContact = rules.canLoad
    ? loading.contact === 'worked'
    : phase === 'running' && !saving.lost;
  return {
    ready: state.hasRecord || (rules.canLoad ? loading.values !== 'unloaded' : hasNothingToRead),
    live: hasContact && state.online && (loading.hasPushes || !rules.tellsConnection),
    failure: (saving.streak ?? loading.request.streak)?.failure.cause,
  };
}
