// How the store's edits enter the document.
import {
  become,
  confirmedValue,
  revise,
  type Batch,
  type Document,
  type Edit,
  type EditStatus,
  type FieldError,
} from '../document/document.js';
import { setFieldErrors } from '../document/edits.js';
import type { Change } from '../document/table.js';
import type { StoredEdit } from '../ports/store.js';
import type { Rules } from '../rules.js';
import { isOpen, readEdits, type Report } from './read-stored.js';

function editStatusOf({ hold, owner }: StoredEdit, rules: Rules): EditStatus {
  const kept = hold === 'refused' || (hold === 'invalid' && rules.validate) ? hold : undefined;
  const is = kept ?? (hold && rules.isManual ? 'draft' : undefined);
  return owner === 'another' ? { is: 'foreign', hold: is } : { is: is ?? 'due' };
}

export interface EditNews {
  readonly edits: ReadonlyMap<string, StoredEdit>;
  /** An edit that this tab made after this tick outranks the news. */
  readonly seen: number;
  /** The first of as many free ticks as there are edits. */
  readonly tick: number;
  readonly inFlight: Batch | undefined;
}

export function restoreEdits(
  document: Document,
  { edits, seen, tick, inFlight }: EditNews,
  report: Report,
  rules: Rules,
): Document {
  const values = readEdits(document, edits, report, rules);
  const changes: Change<Edit>[] = [];
  const fieldErrors: Change<FieldError>[] = [];
  const doubted = new Map(document.doubted);
  // The fields of one intent share a stamp, and get one tick here.
  const ticks = new Map<number, number>();

  for (const [key, stored] of edits) {
    const { at, hold, reason, base, debounced, withdrawn } = stored;
    const isUnsaved = isOpen(key, stored, rules);
    if (isUnsaved && !values.has(key)) continue;
    const confirmed = confirmedValue(document, key, rules);
    const doubt = (value: unknown): unknown =>
      doubted.set(key, new Set(doubted.get(key) ?? [confirmed]).add(value));
    // The store cannot know whether an edit was sent.
    if (isUnsaved || stored.doubted)
      doubt(isUnsaved && !hold && !debounced ? values.get(key) : confirmed);
    const mine = document.unsaved.get(key);
    if (mine && !mine.storedAt && mine.intent > seen) continue;

    // What becomes of an edit after it was made changes only the fraction of its stamp.
    const made = Math.floor(at);
    const wasSeen = mine && Math.floor(mine.storedAt ?? 0) === made;
    // A tab uploads another's edit only to repeat a save that its own older one may overwrite. So
    // it repeats only what that tab is sending or has saved, and stops if that tab takes it back.
    const mayOverwrite = inFlight?.has(key) || mine?.isOwed;
    // An edit that it has inherited is its own.
    const isRepeat = mayOverwrite && stored.owner !== 'this' && !hold && !debounced && !withdrawn;
    // That another tab took back an edit which this one does not show is no news of its error.
    if (mine || !withdrawn)
      fieldErrors.push([key, reason === undefined ? reason : { message: reason }]);
    if (isUnsaved || isRepeat) {
      const intent = ticks.get(made) ?? tick + ticks.size;
      ticks.set(made, intent);
      // If this tab saw the edit before it was settled, that is surer than the confirmed value,
      // which this tab's own older save may have overwritten since.
      const { value: settled } = (wasSeen ? mine : stored.saved) ?? { value: confirmed };
      const value = isUnsaved ? values.get(key) : settled;
      if (!isUnsaved) doubt(value);
      const isOwed = isRepeat ? mine?.isOwed : undefined;
      const entered = {
        value,
        intent,
        base: rules.canLoad ? base : undefined,
        storedAt: at,
        isOwed,
      };
      changes.push([
        key,
        become(
          entered,
          isRepeat
            ? { is: 'due', repeats: isUnsaved ? 'unsaved' : 'saved' }
            : editStatusOf(stored, rules),
        ),
      ]);
    } else {
      changes.push([key, undefined]);
      if (inFlight?.has(key)) doubt(confirmed);
      else if (!stored.doubted) doubted.delete(key);
    }
  }
  const restored = revise(document, { unsaved: document.unsaved.with(changes), doubted });
  return setFieldErrors(restored, fieldErrors, rules);
}
