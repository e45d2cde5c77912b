import { EMPTY, Observable, first, firstValueFrom, map, merge } from 'rxjs';
import { some } from '../../shared/lists.js';
import { hasEdit, holdOf, isConfirmed, type Document, type Edit } from '../document/document.js';
import { wait } from '../effects/retry-timer.js';
import { hasGivenUp } from '../loading/loading.js';
import type { Host } from '../ports/host.js';
import { isDiscard, type Step } from '../reduce/events.js';
import { isLost } from '../reduce/select.js';
import { editsAwaitingLoad, uploadLoadWait } from '../reduce/waits.js';
import type { Rules } from '../rules.js';
import { flightOf, isPaused } from '../saving/saving.js';

/** Whether `awaited` was confirmed or not, if this step tells. */
function fateOf(
  { event, before, state }: Step,
  key: string,
  { intent, value }: Edit,
  rules: Rules,
): boolean | undefined {
  const edit = state.document.unsaved.get(key);
  const { refusal } = state.problems;
  const flight = flightOf(before.saving);
  const isAnswered =
    flight !== flightOf(state.saving) && (flight?.edits.get(key)?.intent ?? 0) >= intent;
  if (isAnswered && state.saved !== before.saved && state.saved?.has(key)) return true;
  if (refusal?.keys.has(key)) return false;
  // A later edit has replaced the refused one, so nothing was held or taken back.
  const isRefusedNow = isAnswered && refusal !== before.problems.refusal;
  if (isRefusedNow && refusal?.error.fields.includes(rules.shape.nameOf(key))) return false;
  if (isDiscard(event) && (edit?.intent ?? 0) < intent) return false;
  if (event.tag === 'storage') {
    // Another tab tells only how a field ended up, so any other value has to count as a refusal. An
    // edit that it holds back is not going anywhere, even if this tab inherits it.
    const isOver = edit
      ? holdOf(edit) === 'refused' || (edit.storedAt && holdOf(edit))
      : event.edits?.get(key)?.withdrawn || !isConfirmed(state.document, key, value, rules);
    if (isOver) return false;
  }
  if (edit && (edit.is !== 'draft' || edit.submitted)) return undefined;
  // It turned out to be needless, perhaps from under a newer draft. But a draft over another tab's
  // edit only hides what becomes of that.
  return !edit || (!isAnswered && before.document.unsaved.get(key)?.is !== 'foreign');
}

/** What the user last entered somewhere is not going to reach the server. */
const hasInvalid = (document: Document): boolean =>
  hasEdit(document, (edit) => holdOf(edit) === 'invalid') ||
  some(document.fieldErrors.toMap().values(), isLost);

/** Crosses the confirmed edits off `waiting`. Returns whether all went well, once that is known. */
function outcome(step: Step, waiting: Map<string, Edit>, rules: Rules): boolean | undefined {
  const { event, state } = step;
  if (event.tag === 'clear' || hasInvalid(state.document)) return false;
  for (const [key, edit] of waiting) {
    const fate = fateOf(step, key, edit, rules);
    if (fate === false) return false;
    if (fate) waiting.delete(key);
  }
  if (!waiting.size) return true;

  if (!('load' in event && hasGivenUp(state.loading)) || isPaused(state.saving)) return undefined;
  const flight = flightOf(state.saving);
  const isStuck = uploadLoadWait(state, rules)
    ? !flight
    : some(
        editsAwaitingLoad(state, rules).keys(),
        (key) => waiting.has(key) && !flight?.edits.has(key),
      );
  return isStuck ? false : undefined;
}

/** Sends `save`, and follows the edits that were unsaved when it had its turn. */
const saveEdits = (host: Host): Observable<boolean> =>
  new Observable((subscriber) => {
    const event = { tag: 'save' } as const;
    let waiting: Map<string, Edit> | undefined;
    const result$ = host.published$.pipe(
      map((step) => {
        if (step.event === event) waiting = new Map(step.before.document.unsaved.toMap());
        const isInvalid = host.controls?.held().some(({ entry }) => entry.is === 'invalid');
        return waiting && !isInvalid && outcome(step, waiting, host.rules);
      }),
      first((result) => result !== undefined, false),
    );
    result$.subscribe(subscriber);
    host.send(event);
  });

/** The public `save()`. */
export function save(host: Host, timeoutMs: number | undefined): Promise<boolean> {
  if (host.isDisposed) return Promise.resolve(false);
  const timeUp$ = timeoutMs === undefined ? EMPTY : wait(timeoutMs).pipe(map(() => false));
  const saved$ = host.controls?.save(() => saveEdits(host)) ?? saveEdits(host);
  return firstValueFrom(merge(saved$, timeUp$));
}
