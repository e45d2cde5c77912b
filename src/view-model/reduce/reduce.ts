import type { Event } from '../events.js';
import { messageOf, syncError } from '../sync-error.js';
import { applyIntent, discard, endDebounce, submit } from './edits.js';
import { failSave } from './failures.js';
import { clear, dispose, runFrom, setOnline } from './lifecycle.js';
import { failLoad, finishLoad } from './load-results.js';
import { loadNow, loadSoon } from './loads.js';
import { confirmSave, hear } from './messages.js';
import { proceed } from './next-upload.js';
import { report } from './problems.js';
import { restore } from './restore.js';
import { update, type Rules, type State } from './state.js';

/**
 * The next state. It does no I/O: it describes requests and waits (`flight`, `load`, `pause`), and
 * the pipeline carries them out. `proceed` is the only step that starts an upload.
 */
export function reduce(state: State, event: Event, rules: Rules): State {
  // A reply can be waiting in the queue while its request is dropped.
  if ('flight' in event && event.flight !== state.flight) return state;
  if ('load' in event && event.load !== state.load) return state;

  switch (event.tag) {
    case 'intent': {
      const edited = applyIntent(state, event.patch, rules);
      if (edited.lastEdit === state.lastEdit) return edited;
      return proceed(runFrom('cleared', edited, rules), rules);
    }
    case 'sync':
      return hear(state, event.wire, rules)[0];

    case 'due':
      return proceed(endDebounce(state), rules);
    case 'retry':
      return state.pause ? proceed(update(state, { pause: undefined }), rules, true) : state;
    case 'saved':
      return proceed(confirmSave(state, event.flight, event.wire, rules), rules);
    case 'failed':
      return proceed(failSave(state, event.flight, event.failure, rules), rules);

    case 'loaded':
      return finishLoad(state, event.load, event.wire, rules);
    case 'loadFailed':
      return failLoad(state, event.load, event.failure, rules);
    case 'retryLoad':
      return state.loadPause ? loadNow(state, rules, state.loadPause.failed) : state;
    case 'gap':
      return loadSoon(state, rules);
    case 'poll':
      return state.load || state.loadPause ? state : loadNow(state, rules);
    case 'visible':
      return loadNow(state, rules);
    case 'online':
      return setOnline(state, event.online, rules);
    case 'unreadable':
      return report(state, 'message', syncError('invalid', messageOf(event.error), event.error));
    case 'storage':
      return proceed(runFrom('restoring', restore(state, event, rules), rules), rules);

    case 'start':
      if (state.phase !== 'new') return runFrom('cleared', state, rules);
      return update(state, { phase: 'restoring' });
    case 'refresh':
      return state.phase === 'cleared' ? runFrom('cleared', state, rules) : loadNow(state, rules);
    case 'save':
      return proceed(submit(state), rules, true);
    case 'discard':
      return proceed(discard(state, rules), rules);
    case 'dismissError':
      return update(state, { refusal: undefined, problems: [] });
    case 'clear':
      return clear(state, event.keepAfter ?? Infinity, rules);
    case 'dispose':
      return state.ending ? state : dispose(state, rules);

    case 'upload':
    case 'sourceFailed':
      return state;
  }
}
