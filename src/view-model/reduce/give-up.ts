// What becomes of edits that cannot be saved.
import { blame } from '../../outcome/blame.js';
import type { Failure } from '../../outcome/types.js';
import { become, revise, type Batch, type FieldError } from '../document/document.js';
import { filterBatch, hasDroppedInDoubt, mapSent, setFieldErrors } from '../document/edits.js';
import type { Change } from '../document/table.js';
import { namesOf, ruleFor, type Rules } from '../rules.js';
import { rest } from '../saving/saving.js';
import { syncError, type SyncError } from '../sync-error.js';
import { loadSoon } from './ask-load.js';
import { errorOf, refuse } from './problems.js';
import type { NextState } from './state.js';

/** Keeps the edits for the next intent or `save()`, and says why. */
export function stall(next: NextState, edits: Batch, why: SyncError, rules: Rules): void {
  const keys: string[] = [];
  const document = mapSent(next.document, edits, (edit, key) => {
    keys.push(key);
    return become(edit, { is: 'stalled' });
  });
  const error = syncError(why.kind, why.message, why.cause, namesOf(edits.keys(), rules));
  next.document = revise(document, { mayBeStalled: true });
  next.problems = refuse(next.problems, error, keys);
  next.saving = rest(next.saving);
}

/** Takes back, or holds, the edits that the failure is about. The others stay due. */
export function reject(next: NextState, sent: Batch, failure: Failure, rules: Rules): void {
  next.saving = rest(next.saving);
  const paths = new Map(Array.from(sent.keys(), (key) => [key, rules.shape.pathOf(key)]));
  const blamed = blame(failure, paths);
  const intents = new Set(Array.from(sent.values(), ({ intent }) => intent));
  // One bad edit must not take others with it, so each intent is tried alone first.
  if (!blamed.size && intents.size > 1 && !rules.isManual) {
    next.document = mapSent(next.document, sent, (edit) =>
      become(edit, { is: 'due', isAlone: true }),
    );
    return;
  }

  const refused = blamed.size ? filterBatch(sent, (_, key) => blamed.has(key)) : sent;
  const keys: string[] = [];
  const fieldErrors: Change<FieldError>[] = [];
  const document = mapSent(next.document, refused, (edit, key) => {
    keys.push(key);
    // The message is not about a draft that lies on top of the refused value.
    if (edit === next.document.unsaved.get(key)) {
      fieldErrors.push([key, { message: blamed.get(key) || failure.summary }]);
    }
    return ruleFor(key, rules).keepRefused ? become(edit, { is: 'refused' }) : undefined;
  });
  next.document = setFieldErrors(document, fieldErrors, rules);
  next.problems = refuse(next.problems, errorOf(failure, namesOf(refused.keys(), rules)), keys);
  if (hasDroppedInDoubt(next.document)) loadSoon(next, rules);
}
