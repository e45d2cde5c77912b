import { dismiss, endDebounce } from '../document/edits.js';
import { isComing, outdate, setPushes } from '../loading/loading.js';
import { ruleFor, type Rules } from '../rules.js';
import { isPaused, wake } from '../saving/saving.js';
import { messageOf, syncError } from '../sync-error.js';
import { loadNow, loadSoon, runFrom } from './ask-load.js';
import type { Event } from './events.js';
import { onClear, onDispose, onOnline } from './lifecycle.js';
import { overtake, proceed } from './next-upload.js';
import { onDiscard, onIntent, onSave } from './on-intent.js';
import { onLoadFailed, onLoaded, onPush } from './on-message.js';
import { decideForbidden, onFailed, onSaved } from './on-reply.js';
import { onStorage } from './on-storage.js';
import { NO_PROBLEMS, report } from './problems.js';
import { turnFrom, type State, type Turn } from './state.js';

/**
 * The next state. It does no I/O: `saving` and `loading` describe requests and waits, and the
 * effects carry them out.
 */
export function reduce(state: State, event: Event, rules: Rules): State {
  if (event.tag === 'upload' || event.tag === 'sourceFailed') return state;
  const turn = turnFrom(state);
  handle(turn, event, rules);
  decideForbidden(turn, rules);
  return turn;
}

function handle(turn: Turn, event: Event, rules: Rules): void {
  const { saving, loading } = turn;
  switch (event.tag) {
    case 'intent':
      onIntent(turn, event, rules);
      break;
    case 'sync':
      onPush(turn, event.wire, rules);
      break;

    case 'due':
      turn.document = endDebounce(
        turn.document,
        (key) => !event.debounce || event.debounce === ruleFor(key, rules).debounce,
      );
      if (event.isLeaving) overtake(turn, rules);
      proceed(turn, rules);
      break;
    case 'retry':
      if (!isPaused(saving)) break;
      turn.saving = wake(saving);
      proceed(turn, rules, 'urged');
      break;
    case 'saved':
    case 'failed':
      // An answer can be waiting in the queue while its request is dropped.
      if (saving.is !== 'inFlight' || saving.flight !== event.flight) break;
      if (event.tag === 'saved') onSaved(turn, event.flight, event, rules);
      else onFailed(turn, event.flight, event.failure, rules);
      break;

    case 'loaded':
    case 'loadFailed':
      if (loading.request !== event.load) break;
      if (event.tag === 'loaded') onLoaded(turn, event.load, event, rules);
      else onLoadFailed(turn, event.load, event.failure, rules);
      break;
    case 'retryLoad':
      if (loading.request.is === 'backingOff') loadNow(turn, rules, loading.request.streak);
      break;
    case 'gap':
      if (event.connected) turn.loading = setPushes(loading, true);
      loadSoon(turn, rules);
      break;
    case 'poll':
      if (!isComing(loading)) loadNow(turn, rules);
      break;
    case 'visible':
      loadNow(turn, rules);
      break;
    case 'pushes':
      turn.loading = setPushes(loading, event.connected);
      break;
    case 'online':
      onOnline(turn, event.online, rules);
      break;
    case 'unreadable': {
      const error = syncError('invalid', messageOf(event.error), event.error);
      turn.problems = report(turn.problems, 'message', error);
      // It may have told of a change, so pushes no longer spare a save of parts its own load.
      if (rules.shape.isNested) turn.loading = outdate(loading);
      break;
    }
    case 'storage':
      onStorage(turn, event, rules);
      runFrom('restoring', turn, rules);
      proceed(turn, rules);
      break;

    case 'start':
      if (turn.phase === 'new') turn.phase = 'restoring';
      runFrom('cleared', turn, rules);
      break;
    case 'refresh':
      loadNow(turn, rules);
      runFrom('cleared', turn, rules);
      break;
    case 'save':
      onSave(turn, rules);
      break;
    case 'discard':
      onDiscard(turn, undefined, true, rules);
      break;
    case 'discardField':
    case 'withdraw':
      onDiscard(turn, event.key, event.tag === 'discardField', rules);
      break;
    case 'dismissError':
      turn.problems = NO_PROBLEMS;
      turn.document = dismiss(turn.document, [...turn.document.objections.toMap().keys()]);
      break;
    case 'clear':
      onClear(turn, event.keepAfter ?? Infinity, rules);
      break;
    case 'dispose':
      onDispose(turn, rules);
  }
}
