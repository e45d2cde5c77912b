import { emptyDocument, revise } from '../document/document.js';
import { endDebounce, mapEdits } from '../document/edits.js';
import { interrupt, isComing, isUnderWay, setPushes, stop } from '../loading/loading.js';
import type { Rules } from '../rules.js';
import { forceLoad, loadNow, runFrom } from './ask-load.js';
import { proceed } from './next-upload.js';
import { initialState, type NextState } from './state.js';

export function onOnline(next: NextState, online: boolean, rules: Rules): void {
  if (online === next.online) return;
  next.online = online;
  next.loading = interrupt(next.loading);
  if (!online) return;
  loadNow(next, rules);
  proceed(next, rules, 'skipsBackOff');
}

/**
 * Forgets the account. When the store turns out to have been wiped from outside, the edits made
 * since it was last seen whole (`keepAfter`) belong to whoever is there now.
 */
export function onClear(next: NextState, keepAfter: number, rules: Rules): void {
  const { clock, online, ending, editedInParts } = next;
  const { unsaved } = mapEdits(next.document, (edit) =>
    edit.intent > keepAfter && edit.storedAt === undefined ? edit : undefined,
  );
  const phase = next.phase === 'new' ? 'new' : 'cleared';
  const document = revise(emptyDocument(), { unsaved });
  Object.assign(next, initialState(), { phase, clock, online, ending, editedInParts, document });
  if (!unsaved.size) return;
  runFrom('cleared', next, rules);
  proceed(next, rules);
}

export function onDispose(next: NextState, rules: Rules): void {
  if (next.ending) return;
  next.ending = rules.isManual ? 'draining' : 'flushing';
  // Connected pushes spare the last upload a load of its own. They do not if a load is cut short
  // here, because that one may have been fetching what they missed. One that decides a save goes on.
  if (next.saving.is === 'checking') {
    if (!isUnderWay(next.loading)) forceLoad(next, rules);
  } else if (isComing(next.loading)) next.loading = setPushes(stop(next.loading), false);
  next.document = endDebounce(next.document, () => true);
  proceed(next, rules);
  next.loading = setPushes(next.loading, false);
}
