// What happens to edits between the intent that makes them and the reply that settles them.
import { same } from '../../shared/json.js';
import { rebase } from '../../shared/rebase.js';
import { ruleFor, type Rules } from '../rules.js';
import {
  become,
  confirmedValue,
  duePart,
  fieldErrorKey,
  holdOf,
  isConfirmed,
  revise,
  submittedOf,
  withTables,
  type Batch,
  type Document,
  type DueEdit,
  type Edit,
  type EditStatus,
  type FieldError,
} from './document.js';
import { keepDoubting } from './doubts.js';
import type { Change } from './table.js';

/** Replaces each edit with what `change` makes of it; `undefined` drops it. */
export function mapEdits(
  document: Document,
  change: (edit: Edit, key: string) => Edit | undefined,
): Document {
  const unsaved = document.unsaved.revise(change);
  return unsaved === document.unsaved
    ? document
    : withTables(document, document.confirmed, unsaved);
}

/** Like `mapEdits`, for the fields' errors. */
export function mapErrors(
  document: Document,
  change: (error: FieldError, key: string) => FieldError | undefined,
): Document {
  const fieldErrors = document.fieldErrors.revise(change);
  return fieldErrors === document.fieldErrors ? document : revise(document, { fieldErrors });
}

/** Like `mapEdits`, for those of `sent` that no later edit has replaced. */
export const mapSent = (
  document: Document,
  sent: Batch,
  change: (edit: DueEdit, key: string) => Edit | undefined,
): Document =>
  mapEdits(document, (edit, key) => {
    const due = duePart(edit);
    if (!due || due.intent !== sent.get(key)?.intent) return edit;
    const next = change(due, key);
    // A draft on top is the user's latest word, whatever becomes of the value under it.
    return due === edit ? next : { ...edit, submitted: duePart(next) };
  });

/**
 * Sets the errors of some fields, or with `undefined` withdraws them. One about a value that could
 * not be held is about the user's latest word, so the fate of an older edit does not replace it.
 */
export function setFieldErrors(
  document: Document,
  changes: readonly Change<FieldError>[],
  rules: Rules,
): Document {
  const { fieldErrors } = document;
  const news = changes
    .map(([key, error]) => [fieldErrorKey(key, rules), error] as const)
    .filter(([key, error]) => !fieldErrors.get(key)?.isInvalidValue || error?.isInvalidValue)
    .filter(([key, error]) => !same(fieldErrors.get(key), error));
  return news.length ? revise(document, { fieldErrors: fieldErrors.with(news) }) : document;
}

/** Removes the errors of the fields that it `applies` to, of whatever kind. */
export const dismissFieldErrors = (
  document: Document,
  applies: (key: string) => boolean,
): Document => mapErrors(document, (error, key) => (applies(key) ? undefined : error));

/** Withdraws what the server or `validate` had against these fields. */
export const clearFieldErrors = (
  document: Document,
  keys: Iterable<string>,
  rules: Rules,
): Document =>
  document.fieldErrors.size
    ? setFieldErrors(
        document,
        Array.from(keys, (key) => [key, undefined]),
        rules,
      )
    : document;

/** The user has moved on. The errors of edits that were undone stay to be read, and no more. */
export const moveOn = (document: Document): Document =>
  mapErrors(document, (error) => (error.undone ? { message: error.message } : error));

/** Withdraws the errors of values that were not kept, and that the server now has after all. */
export const clearLateKept = (document: Document, rules: Rules): Document =>
  mapErrors(document, (error, key) =>
    error.sent && isConfirmed(document, key, error.sent.value, rules) ? undefined : error,
  );

/** What a new edit of `key` waits for. */
export function firstStatus(key: string, submitted: DueEdit | undefined, rules: Rules): EditStatus {
  if (rules.isManual) return { is: 'draft', submitted };
  return rules.canSave && ruleFor(key, rules).debounce.ms ? { is: 'debounced' } : { is: 'due' };
}

export const endDebounce = (document: Document, isOver: (key: string) => boolean): Document =>
  mapEdits(document, (edit, key) =>
    edit.is === 'debounced' && isOver(key) ? become(edit, { is: 'due' }) : edit,
  );

/** Makes every held edit due. Saving one that another tab is holding makes it this tab's. */
export const submit = (document: Document, tick: number): Document =>
  mapEdits(document, (edit) => {
    if (edit.is === 'due' || (edit.is === 'foreign' && !edit.hold)) return edit;
    const { value, base } = edit;
    const intent = edit.is === 'foreign' ? tick : edit.intent;
    return { is: 'due', value, base, intent, storedAt: edit.storedAt && 0 };
  });

/** Drops the edits that `applies` to. Where a value is in flight, the field goes back to that. */
export const discard = (
  document: Document,
  inFlight: Batch | undefined,
  applies: (key: string) => boolean,
): Document =>
  mapEdits(document, (edit, key) => {
    if (!applies(key)) return edit;
    const sent = inFlight?.get(key);
    return sent && { is: 'due', value: sent.value, intent: sent.intent };
  });

/** Applies each edit of a value that had never been seen to the value that has now been loaded. */
export const rebaseOnLoaded = (document: Document, rules: Rules): Document =>
  mapEdits(document, function onLoaded(edit, key): Edit {
    const submitted = submittedOf(edit);
    // The value under a draft may be waiting for this load even if the draft is not.
    const top =
      submitted?.base === undefined
        ? edit
        : { ...edit, submitted: onLoaded(submitted, key) as DueEdit };
    if (edit.base === undefined || edit.is === 'foreign') return top;
    const value = rebase(edit.base, edit.value, confirmedValue(document, key, rules));
    return { ...top, value, base: undefined };
  });

/** `sent` may have landed, and so on top of a later edit that another tab has saved meanwhile. */
export const owe = (document: Document, sent: Batch): Document =>
  mapEdits(document, (edit, key) =>
    (duePart(edit)?.intent ?? 0) > (sent.get(key)?.intent ?? Infinity)
      ? { ...edit, isOwed: true }
      : edit,
  );

/** The server holds this value already, as far as anyone can tell. */
export const isNeedless = (document: Document, key: string, edit: Edit, rules: Rules): boolean =>
  !document.doubted.has(key) &&
  isConfirmed(document, key, edit.value, rules) &&
  (!document.doubtsDefaults ||
    [key, ...rules.shape.above(key)].some((it) => document.confirmed.get(it)));

export function dropNeedless(document: Document, rules: Rules): Document {
  if (!document.unsaved.size) return document;
  const dropped: string[] = [];
  const rest = mapEdits(document, (edit, key) => {
    const submitted = submittedOf(edit);
    if (edit.is === 'foreign' || (submitted && !isNeedless(document, key, submitted, rules))) {
      return edit;
    }
    if (!isNeedless(document, key, edit, rules)) {
      return submitted ? { ...edit, submitted: undefined } : edit;
    }
    if (holdOf(edit)) dropped.push(key);
    return undefined;
  });
  return clearFieldErrors(rest, dropped, rules);
}

/** All that is due and needed. */
export function dueEdits(document: Document, rules: Rules): Map<string, DueEdit> {
  const batch = new Map<string, DueEdit>();
  document.unsaved.forEach((edit, key) => {
    const due = duePart(edit);
    if (due && !isNeedless(document, key, due, rules)) batch.set(key, due);
  });
  return batch;
}

/** Like `clearFieldErrors`, for those with no edit. A set's error may be about any edited member. */
export function clearUnedited(document: Document, keys: Iterable<string>, rules: Rules): Document {
  if (!document.fieldErrors.size) return document;
  const isClear = (key: string): boolean =>
    ![key, ...rules.shape.below(fieldErrorKey(key, rules))].some((part) =>
      document.unsaved.get(part),
    );
  return clearFieldErrors(document, [...keys].filter(isClear), rules);
}

/** Takes the confirmed edits out of `unsaved`, with their doubts and errors. */
export function settle(document: Document, sent: Batch, rules: Rules): Document {
  const rest = keepDoubting(
    mapSent(document, sent, () => undefined),
    (key) => !sent.has(key),
  );
  return clearUnedited(rest, sent.keys(), rules);
}
