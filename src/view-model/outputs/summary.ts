import { distinctUntilChanged, type Observable } from 'rxjs';
import { watch } from '../../operators/watch.js';
import { FAILED } from '../../outcome/failure.js';
import type { Failure } from '../../outcome/types.js';
import { same } from '../../shared/json.js';
import { duePart, fieldErrorKey, holdOf } from '../document/document.js';
import { hasGivenUp } from '../loading/loading.js';
import { viewModelPortOf, type Host } from '../ports/host.js';
import { connectionOf, isUnloaded } from '../reduce/select.js';
import { editsAwaitingLoad } from '../reduce/waits.js';
import { namesOf } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import type { Summary, ViewModel } from '../types.js';

/** With no answer there are no words of the server's, only those of a client or a browser. */
const wordsOf = (failure: Failure | undefined): string | undefined =>
  failure && (failure.status || failure.kind !== 'retry') ? failure.summary : undefined;

function summarize(host: Host): Summary {
  const { rules } = host;
  const state = host.state();
  const { document, problems, saving, loading } = state;
  const say = (status: Summary['status'], keys: string[], words?: string): Summary => ({
    status,
    fields: namesOf(new Set(keys), rules),
    // Where the server has said nothing, a field's error has a sentence of ours.
    message: words && !words.startsWith(FAILED) ? words : null,
  });

  // What someone has to act on, what goes by itself, and what waits for `save()` or the user.
  const stuck = new Map<string, string | undefined>();
  const going: string[] = [];
  const held: string[] = [];
  const stick = (
    key: string,
    message = document.fieldErrors.get(fieldErrorKey(key, rules))?.message,
  ): unknown => stuck.has(key) || stuck.set(key, message);
  const entries = host.controls?.held() ?? [];
  for (const { key, entry } of entries) if (entry.is === 'invalid') stuck.set(key, entry.message);
  document.unsaved.forEach((edit, key) => {
    if (/invalid|refused|stalled/.test(holdOf(edit) ?? edit.is)) stick(key);
    ((duePart(edit) ?? !holdOf(edit)) ? going : held).push(key);
  });
  document.fieldErrors.forEach(
    ({ isInvalidValue, undone }, key) => (isInvalidValue ?? undone) && stick(key),
  );

  const waiting = [...editsAwaitingLoad(state, rules).keys()];
  const needsLoad = isUnloaded(state, rules) || waiting.length;
  const isOver = hasGivenUp(loading);
  // Once there are values, `dismissError()` ends the matter.
  const problem = problems.others.find(({ source }) => source === 'load' || source === 'message');
  if (stuck.size || (isOver && (problem ?? needsLoad))) {
    const words =
      [...stuck.values()].find(Boolean) ?? wordsOf((problems.refusal ?? problem)?.failure);
    return say('failed', [...stuck.keys(), ...(isOver ? waiting : [])], words);
  }

  const awaitsLoad = needsLoad || saving.is === 'checking';
  const streak =
    saving.streak?.of === 'outages'
      ? saving.streak
      : awaitsLoad
        ? loading.request.streak
        : undefined;
  if (streak || (!state.online && (going.length || awaitsLoad)))
    return say('offline', going, wordsOf(streak?.failure));
  if (!connectionOf(state, rules).ready) return say('loading', []);
  const sent = [...going, ...(flightOf(saving)?.edits.keys() ?? [])];
  if (sent.length) return say('saving', sent);
  const unsent = [...held, ...entries.map(({ key }) => key)];
  return say(unsent.length ? 'unsaved' : 'saved', unsent);
}

/**
 * All that a screen's "Saved" line needs: the current summary, then each different one. Subscribing
 * changes no request.
 *
 * @throws TypeError if `viewModel` was not made by this package.
 */
export function summaryOf(viewModel: Pick<ViewModel<unknown>, 'connection$'>): Observable<Summary> {
  const port = viewModelPortOf(Object(viewModel) as object);
  if (!port) throw new TypeError('summaryOf: the argument must be a view-model');
  const summary$ = port.follow((host) => watch(host.queue, host.changed, () => summarize(host)));
  return summary$.pipe(distinctUntilChanged((a, b) => same(a, b)));
}
