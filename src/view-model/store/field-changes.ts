import { admit, isScalar } from '../../shared/admit.js';
import { isRecord, same } from '../../shared/json.js';
import {
  duePart,
  fieldErrorOf,
  holdOf,
  isConfirmed,
  type Batch,
  type Confirmed,
  type Document,
  type Edit,
} from '../document/document.js';
import type { Intent } from '../document/intents.js';
import { NO_KEYS, union } from '../document/table.js';
import type { EditContent, FieldChange, Known } from '../ports/store.js';
import type { Step } from '../reduce/events.js';
import type { Rules } from '../rules.js';
import { flightOf } from '../saving/saving.js';

function contentOf(document: Document, key: string, rules: Rules): EditContent {
  const edit = document.unsaved.get(key);
  const hold = holdOf(edit);
  const reason = hold && fieldErrorOf(document, key, rules)?.message;
  return {
    value: edit?.value,
    base: edit?.base,
    hold,
    reason,
    debounced: edit?.is === 'debounced' || undefined,
  };
}

function settlementOf(
  now: Document,
  key: string,
  saved: Edit | undefined,
  was: Edit,
  rules: Rules,
): EditContent {
  const doubted = now.doubted.has(key);
  const confirmed = now.confirmed.get(key);
  return {
    doubted,
    withdrawn: !saved && (doubted || !isConfirmed(now, key, was.value, rules)),
    saved,
    revision: confirmed?.exact ? confirmed.revision : undefined,
  };
}

const names = ({ patch, target }: Intent, key: string, { shape }: Rules): boolean =>
  isRecord(patch) && shape.tellsOf(key, patch, target?.[0]);

/** @throws TypeError if JSON cannot hold what the server gave. */
function knownOf({ value, given, carried }: Confirmed): Known {
  if (given === undefined) return { carried };
  if (!isScalar(given)) admit(given, { depth: 1, isJson: true });
  if (given === value) return { value, carried };
  try {
    return { value: admit(value, { depth: 1, isJson: true }), given, carried };
  } catch {
    // A schema made something that JSON cannot hold. It can make it again from `given`.
    return { given, carried };
  }
}

/**
 * What has happened to the fields on the way from `before` to `now`, in the store's terms.
 *
 * @param unfit Hears of a confirmed value that cannot be stored.
 */
export function fieldChanges(
  before: Document,
  { event, before: last, state: { document: now, saved } }: Step,
  unfit: (key: string, cause: unknown) => void,
  rules: Rules,
): FieldChange[] {
  const changes: FieldChange[] = [];
  for (const key of before.confirmed.changedIn(now.confirmed)) {
    const confirmed = now.confirmed.get(key);
    if (!confirmed || confirmed.origin === 'storage') continue;
    try {
      changes.push({
        is: 'confirmed',
        key,
        known: knownOf(confirmed),
        byUser: confirmed.origin === 'user',
      });
    } catch (cause) {
      unfit(key, cause);
    }
  }

  if (before.doubted !== now.doubted) {
    for (const key of before.doubted.keys()) {
      if (!now.doubted.has(key) && !before.unsaved.get(key)) changes.push({ is: 'checked', key });
    }
  }

  const withErrors =
    before.fieldErrors === now.fieldErrors ? NO_KEYS : [...now.unsaved.toMap().keys()];
  for (const key of union(before.unsaved.changedIn(now.unsaved), withErrors)) {
    const was = before.unsaved.get(key);
    const edit = now.unsaved.get(key);
    if (!edit) {
      if (!was) continue;
      // An intent also drops other edits that have become needless, and is no word on those.
      const byUser =
        event.tag === 'intent'
          ? !was.storedAt && names(event, key, rules)
          : event.tag.startsWith('discard');
      const isIn = (edits?: Batch): boolean => edits?.get(key)?.intent === was.intent;
      // What another tab has saved stays so if a repeat of it is dropped unsent.
      const isSaved =
        isIn(saved) ||
        (!byUser && duePart(was)?.repeats === 'saved' && !isIn(flightOf(last.saving)?.edits));
      const settlement = settlementOf(now, key, isSaved ? was : undefined, was, rules);
      changes.push({ is: 'settled', key, edit: settlement, byUser });
      continue;
    }
    const content = contentOf(now, key, rules);
    if (edit.intent === was?.intent) {
      const old = contentOf(before, key, rules);
      if (!same({ ...old, value: content.value }, content))
        changes.push({ is: 'amended', key, edit: content });
    } else if (edit.storedAt) {
      changes.push({
        is: 'restored',
        key,
        isForeign: edit.is === 'foreign' || duePart(edit)?.repeats === 'unsaved',
      });
      // `validate` may have found the issue only now, as the edit came out of the store.
      if (edit.is === 'invalid') changes.push({ is: 'amended', key, edit: content });
    } else changes.push({ is: 'edited', key, edit: content, intent: edit.intent });
  }
  return changes;
}
