import { emptyDocument, revise } from '../document/document.js';
import { endDebounce, mapEdits } from '../document/edits.js';
import { interrupt, setPushes, stop } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { loadNow, runFrom } from './ask-load.js';
import { proceed } from './next-upload.js';
import { initialState, type Turn } from './state.js';

export function onOnline(turn: Turn, online: boolean, rules: Rules): void {
  if (online === turn.online) return;
  turn.online = online;
  turn.loading = interrupt(turn.loading);
  if (!online) return;
  loadNow(turn, rules);
  proceed(turn, rules, 'urged');
}

/**
 * Forgets the account. When the store turns out to have been wiped from outside, the edits made
 * since it was last seen whole (`keepAfter`) belong to whoever is there now.
 */
export function onClear(turn: Turn, keepAfter: number, rules: Rules): void {
  const { clock, online, ending } = turn;
  const { unsaved } = mapEdits(turn.document, (edit) =>
    edit.intent > keepAfter && edit.storedAt === undefined ? edit : undefined,
  );
  const phase = turn.phase === 'new' ? 'new' : 'cleared';
  const document = revise(emptyDocument(), { unsaved });
  Object.assign(turn, initialState(), { phase, clock, online, ending, document });
  if (!unsaved.size) return;
  runFrom('cleared', turn, rules);
  proceed(turn, rules);
}

export function onDispose(turn: Turn, rules: Rules): void {
  if (turn.ending) return;
  turn.ending = rules.isManual ? 'draining' : 'flushing';
  // Connected pushes spare the last upload a load of its own. They do not if a load is cut short
  // here, because that one may have been fetching what they missed.
  if (turn.loading.request.is !== 'none') turn.loading = setPushes(stop(turn.loading), false);
  turn.document = endDebounce(turn.document, () => true);
  proceed(turn, rules);
  turn.loading = setPushes(turn.loading, false);
}
