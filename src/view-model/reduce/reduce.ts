import { dismissFieldErrors, endDebounce } from '../document/edits.js';
import { NO_KEYS } from '../document/table.js';
import { isComing, mix, outdate, setPushes } from '../loading/loading.js';
import { ruleFor, type Rules } from '../rules.js';
import { flightOf, isPaused, wake } from '../saving/saving.js';
import { onStorage } from '../store/on-storage.js';
import { messageOf, syncError } from '../sync-error.js';
import { loadNow, loadSoon, runFrom } from './ask-load.js';
import type { Event } from './events.js';
import { forgetRemoved } from './forget.js';
import { onClear, onDispose, onOnline } from './lifecycle.js';
import { flushOnLeave, proceed } from './next-upload.js';
import { onDiscard, onIntent, onSave } from './on-intent.js';
import { onLoad } from './on-load.js';
import { onPush } from './on-message.js';
import { onReply } from './on-reply.js';
import { NO_PROBLEMS, report } from './problems.js';
import { nextStateFrom, type NextState, type State } from './state.js';

/**
 * The next state. It does no I/O: `saving` and `loading` describe requests and waits, and the
 * effects carry them out.
 */
export function reduce(state: State, event: Event, rules: Rules): State {
  // That a save has left matters only beside what other tabs do.
  if (event.tag === 'sourceFailed' || (event.tag === 'upload' && !rules.isStored)) return state;
  const next = nextStateFrom(state);
  handle(next, event, rules);
  forgetRemoved(next, rules);
  return next;
}

function handle(next: NextState, event: Event, rules: Rules): void {
  const { saving, loading } = next;
  switch (event.tag) {
    case 'intent':
      onIntent(next, event, rules);
      break;
    case 'sync':
      onPush(next, event.wire, event.version, rules);
      break;

    case 'due':
      next.document = endDebounce(
        next.document,
        (key) => !event.debounce || event.debounce === ruleFor(key, rules).debounce,
      );
      if (event.isLeaving) flushOnLeave(next, rules);
      proceed(next, rules);
      break;
    case 'retry':
      if (!isPaused(saving)) break;
      next.saving = wake(saving);
      proceed(next, rules, 'skipsBackOff');
      break;
    case 'upload':
      next.left = flightOf(saving);
      next.overruled = NO_KEYS;
      break;
    case 'saved':
    case 'failed':
      // An answer can be waiting in the queue while its request is dropped.
      if (saving.is !== 'inFlight' || saving.flight !== event.flight) break;
      onReply(next, event.flight, event, rules);
      proceed(next, rules);
      break;

    case 'loaded':
    case 'loadFailed':
      if (loading.request === event.load) onLoad(next, event.load, event, rules);
      break;
    case 'retryLoad':
      if (loading.request.is === 'backingOff') loadNow(next, rules, loading.request.streak);
      break;
    case 'gap':
      if (event.connected) next.loading = setPushes(loading, true);
      loadSoon(next, rules);
      break;
    case 'poll':
      if (!isComing(loading)) loadNow(next, rules);
      break;
    case 'visible':
      loadNow(next, rules);
      break;
    case 'pushes':
      next.loading = setPushes(loading, event.connected);
      break;
    case 'online':
      onOnline(next, event.online, rules);
      break;
    case 'unreadable': {
      const error = syncError('invalid', messageOf(event.error), event.error);
      next.problems = report(next.problems, 'message', error);
      // It may have told of a change, so pushes no longer spare a save of parts its own load.
      next.loading = mix(rules.shape.isNested ? outdate(loading) : loading);
      break;
    }
    case 'storage':
      onStorage(next, event, rules);
      runFrom('restoring', next, rules);
      proceed(next, rules);
      break;

    case 'start':
      if (next.phase === 'new') next.phase = 'restoring';
      runFrom('cleared', next, rules);
      break;
    case 'refresh':
      loadNow(next, rules);
      runFrom('cleared', next, rules);
      break;
    case 'save':
      onSave(next, rules);
      break;
    case 'discard':
    case 'discardField':
    case 'withdraw':
      onDiscard(next, event.key, event.tag !== 'withdraw', rules);
      break;
    case 'editedInParts':
      next.editedInParts = event.keys;
      break;
    case 'dismissError':
      next.problems = NO_PROBLEMS;
      next.document = dismissFieldErrors(next.document, () => true);
      break;
    case 'clear':
      onClear(next, event.keepAfter ?? Infinity, rules);
      break;
    case 'dispose':
      onDispose(next, rules);
  }
}
