import { distinctUntilChanged, type Observable } from 'rxjs';
import { watch } from '../../operators/watch.js';
import { FAILED } from '../../outcome/failure.js';
import type { Failure } from '../../outcome/types.js';
import { same } from '../../shared/json.js';
import { duePart, fieldErrorKey, holdOf, type Edit } from '../document/document.js';
import { hasGivenUp } from '../loading/loading.js';
import { viewModelPortOf, type Host } from '../ports/host.js';
import { connectionOf, isUnloaded } from '../reduce/select.js';
import { editsAwaitingLoad } from '../reduce/waits.js';
import { namesOf } from '../rules.js';
import { flightOf } from '../saving/saving.js';
import type { Summary, ViewModel } from '../types.js';

/** The fields that a status is about, and what there is to say. */
type Finding = readonly [keys: readonly string[], message?: string | undefined];

/** With no answer there are no words of the server's, only those of a client or a browser. */
const wordsOf = (failure: Failure | undefined): string | undefined =>
  failure && (failure.status || failure.kind !== 'retry') ? failure.summary : undefined;

const editsThat = (host: Host, test: (edit: Edit) => unknown): string[] =>
  [...host.state().document.unsaved.toMap()].flatMap(([key, edit]) => (test(edit) ? key : []));

const goesByItself = (edit: Edit): unknown => duePart(edit) ?? !holdOf(edit);

/** What someone has to act on. */
function failed(host: Host): Finding | undefined {
  const state = host.state();
  const { document, problems, loading } = state;
  const messages = new Map<string, string | undefined>();
  for (const { key, entry } of host.controls?.held() ?? []) {
    if (entry.is === 'invalid') messages.set(key, entry.message);
  }
  const stuck = editsThat(host, (edit) => /invalid|refused|stalled/.test(holdOf(edit) ?? edit.is));
  document.fieldErrors.forEach(
    ({ isInvalidValue, undone }, key) => (isInvalidValue ?? undone) && stuck.push(key),
  );
  for (const key of stuck) {
    if (!messages.has(key))
      messages.set(key, document.fieldErrors.get(fieldErrorKey(key, host.rules))?.message);
  }
  // Once there are values, `dismissError()` ends the matter.
  const problem = problems.others.find(({ source }) => source === 'load' || source === 'message');
  const waiting = hasGivenUp(loading)
    ? [...editsAwaitingLoad(state, host.rules).keys()]
    : undefined;
  const isLoadLost = waiting && (problem ?? (waiting.length || isUnloaded(state, host.rules)));
  if (!messages.size && !isLoadLost) return undefined;
  const message = [...messages.values()].find(Boolean);
  return [
    [...new Set([...messages.keys(), ...(waiting ?? [])])],
    message ?? wordsOf((problems.refusal ?? problem)?.failure),
  ];
}

/** What is being retried, or waits for the network. */
function offline(host: Host): Finding | undefined {
  const state = host.state();
  const { saving, loading, online } = state;
  const going = editsThat(host, goesByItself);
  const needsLoad =
    isUnloaded(state, host.rules) ||
    saving.is === 'checking' ||
    editsAwaitingLoad(state, host.rules).size;
  const streak =
    (saving.streak?.of === 'outages' ? saving.streak : undefined) ??
    (needsLoad ? loading.request.streak : undefined);
  const isCutOff = !online && (going.length || needsLoad);
  return streak || isCutOff ? [going, wordsOf(streak?.failure)] : undefined;
}

function summarize(host: Host): Summary {
  const state = host.state();
  const found = (keys: readonly string[]): Finding | undefined =>
    keys.length ? [[...new Set(keys)]] : undefined;
  const findings = {
    failed,
    offline,
    loading: (): Finding | undefined => (connectionOf(state, host.rules).ready ? undefined : [[]]),
    saving: () =>
      found([...editsThat(host, goesByItself), ...(flightOf(state.saving)?.edits.keys() ?? [])]),
    unsaved: () =>
      found([...editsThat(host, holdOf), ...(host.controls?.held() ?? []).map(({ key }) => key)]),
  };
  for (const [status, find] of Object.entries(findings)) {
    const [keys, words] = find(host) ?? [];
    // Where the server has said nothing, a field's error has a sentence of ours.
    const message = words && !words.startsWith(FAILED) ? words : null;
    if (keys)
      return { status: status as Summary['status'], fields: namesOf(keys, host.rules), message };
  }
  return { status: 'saved', fields: [], message: null };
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
