// What becomes of edits that cannot be saved.
import { blame } from '../../outcome/blame.js';
import type { Failure } from '../../outcome/types.js';
import { filterMap } from '../../shared/lists.js';
import { become, duePart, revise, type Batch, type FieldError } from '../document/document.js';
import { hasDroppedInDoubt } from '../document/doubts.js';
import { mapEdits, mapSent, setFieldErrors } from '../document/edits.js';
import type { Change } from '../document/table.js';
import { namesOf, pathsOf, ruleFor, type Rules } from '../rules.js';
import { rest } from '../saving/saving.js';
import { syncError } from '../sync-error.js';
import { loadSoon } from './ask-load.js';
import { errorOf, refuse, type Problem } from './problems.js';
import type { NextState } from './state.js';

/** Keeps the edits for the next intent or `save()`, and says why. */
export function stall(
  next: NextState,
  edits: Batch,
  { error: why, failure }: Problem,
  rules: Rules,
): void {
  const keys: string[] = [];
  const document = mapSent(next.document, edits, (edit, key) => {
    keys.push(key);
    return become(edit, { is: 'stalled' });
  });
  const error = syncError(why.kind, why.message, why.cause, namesOf(edits.keys(), rules));
  next.document = revise(document, { hasStalled: true });
  next.problems = refuse(next.problems, error, keys, failure);
  next.saving = rest(next.saving);
}

const isJoint = (sent: Batch): boolean =>
  new Set(Array.from(sent.values(), ({ intent }) => intent)).size > 1;

/** One bad edit must not take others with it or hold them up, so each intent is tried alone. */
function split(next: NextState, sent: Batch, failedAt?: number): void {
  next.document = mapSent(next.document, sent, (edit) =>
    become(edit, { is: 'due', isAlone: true, failedAt }),
  );
}

/** The server crashes on these edits. Once that is down to one intent, its fields say so. */
export function isolate(next: NextState, sent: Batch, failure: Failure, rules: Rules): void {
  split(next, sent, isJoint(sent) ? undefined : ++next.clock);
  const failing = [...sent.keys()].filter(
    (key) => duePart(next.document.unsaved.get(key))?.failedAt,
  );
  next.document = setFieldErrors(
    next.document,
    failing.map((key) => [key, { message: failure.summary }]),
    rules,
  );
}

/** Takes back, or holds, the edits that the failure is about. The others stay due. */
export function reject(next: NextState, sent: Batch, failure: Failure, rules: Rules): void {
  next.saving = rest(next.saving);
  // This save has not landed, so it has overwritten nothing that would have to be repeated.
  next.document = mapEdits(next.document, (edit, key) => {
    if (
      edit.is !== 'due' ||
      !edit.repeats ||
      edit.isOwed ||
      (sent.get(key) ?? edit).intent === edit.intent
    )
      return edit;
    return edit.repeats === 'saved' ? undefined : become(edit, { is: 'foreign', hold: undefined });
  });
  const blamed = blame(failure, pathsOf(sent.keys(), rules));
  if (!blamed.size && isJoint(sent) && !rules.isManual) {
    split(next, sent);
    return;
  }

  const refused = blamed.size ? filterMap(sent, (_, key) => blamed.has(key)) : sent;
  const keys: string[] = [];
  const fieldErrors: Change<FieldError>[] = [];
  const document = mapSent(next.document, refused, (edit, key) => {
    keys.push(key);
    // A page is not the API's word on a value. It is more likely about the session, or from a proxy.
    const isHeld = ruleFor(key, rules).keepRefused || failure.isPage;
    // The message is not about a draft that lies on top of the refused value.
    if (edit === next.document.unsaved.get(key)) {
      const message = blamed.get(key) || failure.summary;
      fieldErrors.push([key, isHeld ? { message } : { message, undone: 'refused' }]);
    }
    return isHeld ? become(edit, { is: 'refused' }) : undefined;
  });
  next.document = setFieldErrors(document, fieldErrors, rules);
  next.problems = refuse(
    next.problems,
    errorOf(failure, namesOf(refused.keys(), rules)),
    keys,
    failure,
  );
  if (hasDroppedInDoubt(next.document)) loadSoon(next, rules);
}
