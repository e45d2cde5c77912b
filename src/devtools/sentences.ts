// What `explain` says of a field: what it waits for, and what would release it.
import { asyncScheduler } from 'rxjs';
import { fieldErrorOf, holdOf } from '../view-model/document/document.js';
import type { Host } from '../view-model/ports.js';
import { isStarting, type State } from '../view-model/reduce/state.js';
import { ruleFor } from '../view-model/rules.js';
import { failureText, withoutHeader } from './text.js';
import type { Wait } from './wait-of.js';

/** The field that a sentence is about. */
interface About {
  readonly key: string;
  readonly state: State;
  readonly host: Host;
}

const duration = (ms: number): string =>
  ms < 1000 ? `${Math.ceil(ms)} ms` : `${Math.ceil(ms / 1000)} s`;

/** By the scheduler's clock, so that it is right in virtual time too. */
const timeUntil = (dueAt = 0): string => duration(Math.max(0, dueAt - asyncScheduler.now()));

type Streak = State['loading']['request']['streak'];

const failedTry = (streak: Streak): string =>
  streak ? `try ${streak.count} failed (${failureText(streak.failure)})` : '';

const afterTry = ({ saving }: State): string =>
  saving.streak ? `${failedTry(saving.streak)}; the next ` : '';

/** The field's own error, or else that of the save which it was a part of. */
function reasonOf({ key, state, host }: About): string {
  const own = fieldErrorOf(state.document, key, host.rules);
  const { refusal } = state.problems;
  const message = own?.message ?? (refusal?.keys.has(key) ? refusal.error.message : undefined);
  return message ? ` (${withoutHeader(message)})` : '';
}

const startSentence = ({ phase }: State): string =>
  phase === 'restoring' ? 'waits for the store to be read' : 'waits for start()';

/** How the load stands, as the rest of a sentence about it. Nothing if there is nothing to wait for. */
export function loadSentence(state: State, { rules, dueAt }: Host): string | undefined {
  const { request } = state.loading;
  const error = state.problems.others.find(({ source }) => source === 'load')?.error;
  if (!rules.canLoad) return undefined;
  if (isStarting(state) || state.phase === 'cleared') return startSentence(state);
  if (request.is === 'backingOff') {
    return `is retried: ${failedTry(request.streak)}; the next is in ${timeUntil(dueAt.retryLoad)}, or at refresh()`;
  }
  if (request.is === 'underWay') {
    return `is under way${request.streak ? `, after ${failedTry(request.streak)}` : ''}`;
  }
  return error && `has failed (${withoutHeader(error.message)}); refresh() tries again`;
}

const forLoad =
  (why: string) =>
  ({ state, host }: About): string =>
    `waits for a load, ${why}; the load ${loadSentence(state, host) ?? 'starts at refresh() or save()'}`;

/** A reason that is added to `Wait` does not compile until it has a sentence here. */
export const SENTENCES: Record<Wait, (about: About) => string> = {
  debounced: ({ key, host }) =>
    `waits for its debounce of ${ruleFor(key, host.rules).debounce.ms} ms, or for save()`,
  draft: ({ host }) =>
    `waits for save()${host.rules.isManual ? ", since upload is 'manual'" : ', since it was stored as a draft'}`,
  invalid: (about) => `is invalid${reasonOf(about)}; it waits for an edit that validate accepts`,
  refused: (about) =>
    `was refused${reasonOf(about)} and is kept; it waits for a new edit, save() or discard()`,
  stalled: (about) =>
    about.state.problems.refusal?.error.kind === 'unauthorized'
      ? `is unauthorized${reasonOf(about)}; after signing in, it waits for save() or any edit`
      : `was given up${reasonOf(about)}; it waits for save() or any edit`,
  foreign(about) {
    const hold = holdOf(about.state.document.unsaved.get(about.key));
    return hold
      ? `was edited in another tab, which holds it as ${hold}${reasonOf(about)}; it waits for a new edit or save()`
      : 'was edited in another tab, and waits for that tab to upload it or to close';
  },
  starting: ({ state }) => startSentence(state),
  inFlight: ({ state, host }) =>
    `${afterTry(state)}is in flight, and waits up to ${duration(host.rules.timeoutMs)} for the server's answer`,
  checking: forLoad("which will tell what the server's answer to its save means"),
  anotherSave: () => 'waits for the answer to the save that is in flight',
  otherEdits: () => 'waits for other edits, which are tried first or share its upload',
  backOff: ({ state, host }) =>
    `${afterTry(state)}is in ${timeUntil(host.dueAt.retry)}, or at save()`,
  seemsOffline: ({ state, host }) =>
    `${afterTry(state)}waits for the network, as the browser says that it is offline; ` +
    `it is tried anyway in ${timeUntil(host.dueAt.retry)}, or at save()`,
  offline: ({ state }) =>
    `${afterTry(state)}waits for the network: online$ says offline, and has to emit true`,
  conflict: (about) => afterTry(about.state) + forLoad('since the save met a conflict')(about),
  wholeDocument: forLoad('since a save replaces the whole document'),
  mixedVersion: forLoad('since no ETag vouches for the values that it is sent with'),
  neighbours: forLoad('since its group is sent whole'),
  beforeLoad: forLoad('since it changes a part of a value that was never seen'),
  maybeNeedless: forLoad('since the server may have this value already'),
  disposed: () =>
    'was not confirmed when dispose() was called; only a store keeps it for the next start',
};

/** For a field that has an error and no edit. */
export function errorSentence(about: About): string {
  const { key, state, host } = about;
  const error = fieldErrorOf(state.document, key, host.rules);
  const undone = error?.undone === 'refused' ? 'was refused, and is back' : 'is back';
  const what = error?.isInvalidValue
    ? 'was given a value that it cannot hold'
    : `${undone} at the server's value`;
  return `${what}${reasonOf(about)}; a new edit or dismissError() clears that`;
}
