import { distinctUntilChanged, type Observable } from 'rxjs';
import { watch } from '../../operators/watch.js';
import { FAILED } from '../../outcome/failure.js';
import type { Failure } from '../../outcome/types.js';
import { same } from '../../shared/json.js';
import { filterMap } from '../../shared/lists.js';
import { duePart, fieldErrorOf, holdOf } from '../document/document.js';
import { hasGivenUp } from '../loading/loading.js';
import { viewModelPortOf, type Controls, type Host } from '../ports/host.js';
import { connectionOf, isUnloaded } from '../reduce/select.js';
import type { State } from '../reduce/state.js';
import { editsAwaitingLoad } from '../reduce/waits.js';
import { namesOf, type Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import type { Summary, ViewModel } from '../types.js';

/** With no answer there are no words of the server's, only those of a client or a browser. */
const wordsOf = (failure: Failure | undefined): string | undefined =>
  failure && (failure.status || failure.kind !== 'retry') ? failure.summary : undefined;

/** The fields that someone has to act on, each with its error. */
function stuckFields(
  { document, problems }: State,
  entries: ReturnType<Controls['held']>,
  rules: Rules,
): Map<string, string | undefined> {
  const { unsaved, fieldErrors } = document;
  const stuck = new Map<string, string | undefined>();
  const stick = (key: string): unknown =>
    stuck.has(key) || stuck.set(key, fieldErrorOf(document, key, rules)?.message);
  for (const { key, entry } of entries) {
    if (entry.is === 'invalid') stuck.set(key, entry.message);
  }
  unsaved.forEach(
    (edit, key) => /invalid|refused|stalled/.test(holdOf(edit) ?? edit.is) && stick(key),
  );
  fieldErrors.forEach(
    ({ isInvalidValue, undone }, key) => (isInvalidValue ?? undone) && stick(key),
  );
  problems.refusal?.keys.forEach(stick);
  return stuck;
}

/** The first status that applies, the keys that it is about, and what has been said of them. */
function diagnose(host: Host): [Summary['status'], string[], (string | undefined)?] {
  const { rules } = host;
  const state = host.state();
  const { document, problems, saving, loading } = state;
  const waiting = [...editsAwaitingLoad(state, rules).keys()];
  const needsLoad = isUnloaded(state, rules) || waiting.length;

  const entries = host.controls?.held() ?? [];
  const stuck = stuckFields(state, entries, rules);
  const isOver = hasGivenUp(loading);
  // Once there are values, `dismissError()` ends the matter.
  const problem = problems.others.find(({ source }) => source === 'load' || source === 'message');
  if (stuck.size || (isOver && (problem ?? needsLoad))) {
    const words =
      [...stuck.values()].find(Boolean) ?? wordsOf((problems.refusal ?? problem)?.failure);
    return ['failed', [...stuck.keys(), ...(isOver ? waiting : [])], words];
  }

  const edits = document.unsaved.toMap();
  const going = [...filterMap(edits, (edit) => duePart(edit) ?? !holdOf(edit)).keys()];
  const awaitsLoad = needsLoad || saving.is === 'checking';
  const loadOutage = awaitsLoad ? loading.request.streak : undefined;
  const outage = saving.streak?.of === 'outages' ? saving.streak : loadOutage;
  if (outage || (!state.online && (going.length || awaitsLoad)))
    return ['offline', going, wordsOf(outage?.failure)];

  if (!connectionOf(state, rules).ready) return ['loading', []];
  const sent = [...going, ...(flightOf(saving)?.edits.keys() ?? [])];
  if (sent.length) return ['saving', sent];
  const unsent = [...edits.keys(), ...entries.map(({ key }) => key)];
  return [unsent.length ? 'unsaved' : 'saved', unsent];
}

function summarize(host: Host): Summary {
  const [status, keys, words] = diagnose(host);
  // Where the server has said nothing, a field's error has a sentence of ours.
  const message = words && !words.startsWith(FAILED) ? words : null;
  return { status, fields: namesOf(new Set(keys), host.rules), message };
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
