// How an intent becomes edits.
import { admit, isScalar } from '../../shared/admit.js';
import { same } from '../../shared/json.js';
import type { Entry } from '../ports.js';
import type { Rules } from '../rules.js';
import { messageOf } from '../sync-error.js';
import {
  become,
  confirmedValue,
  duePart,
  holdOf,
  objectionKey,
  shownLayers,
  type Document,
  type Edit,
} from './document.js';
import { acquit, firstStanding, mapEdits, object } from './edits.js';
import type { Change } from './table.js';

export interface Intent {
  readonly patch: unknown;
  /** Given by `field.set()`. It says more than `patch`, in which a dictionary is always complete. */
  readonly aim?: Entry | undefined;
  /** Whether a control that edits this field in parts is bound to it. */
  readonly isEditedInParts?: ((key: string) => boolean) | undefined;
}

export interface IntentReading {
  readonly entries: readonly Entry[];
  /** The fields whose value cannot be held, each with the reason. */
  readonly misfits: readonly (readonly [key: string, why: string])[];
}

/** @throws what a getter of the patch throws. */
export function readIntent(
  document: Document,
  { patch, aim }: Intent,
  rules: Rules,
): IntentReading {
  const { shape } = rules;
  const entries: Entry[] = [];
  const misfits: [string, string][] = [];
  const misfit = (key: string, why: string): void => {
    if (!rules.ruleFor(key).readOnly) misfits.push([key, why]);
  };
  const shown = shownLayers(document, rules);
  for (const entry of shape.splitIntent(aim?.[0], aim ? aim[1] : patch, shown, misfit)) {
    const [key, value] = entry;
    if (rules.ruleFor(key).readOnly) continue;
    try {
      if (value === undefined || isScalar(value)) entries.push(entry);
      else {
        const isJson = rules.isStored || (rules.sendsJson && !rules.codec);
        const depth = shape.pathOf(key).length;
        entries.push([key, admit(value, { depth, isJson, copiesInstances: true })]);
      }
    } catch (cause) {
      misfit(key, messageOf(cause));
    }
  }
  return { entries, misfits };
}

/** Each misfit stays as its field's error until the field is given a value that fits. */
export function noteMisfits(
  document: Document,
  { entries, misfits }: IntentReading,
  rules: Rules,
): Document {
  const { objections } = document;
  if (!misfits.length && !objections.size) return document;
  const mended = entries
    .map(([key]) => key)
    .filter((key) => objections.get(objectionKey(key, rules))?.isUnapplied);
  return object(
    acquit(document, mended, rules),
    misfits.map(([key, why]) => [key, { message: `The value ${why}`, isUnapplied: true }]),
    rules,
  );
}

/**
 * Compares with the document as it is now, not with the previous intent. That is why an edit which
 * the server or a rollback undid counts as new when the user makes it again.
 */
export function isNew(document: Document, [key, value]: Entry, rules: Rules): boolean {
  const edit = document.unsaved.get(key);
  if (edit) return edit.is === 'stalled' || holdOf(edit) === 'refused' || !same(edit.value, value);
  return document.doubted.has(key) || !same(confirmedValue(document, key, rules), value);
}

/** @param isBlind Whether the user changed a part of this field without having seen the rest. */
export function addEdits(
  before: Document,
  entries: readonly Entry[],
  intent: number,
  isBlind: (key: string) => boolean,
  rules: Rules,
): Document {
  const document = before.mayBeStalled
    ? mapEdits({ ...before, mayBeStalled: false }, (edit, key) =>
        edit.is === 'stalled' ? become(edit, firstStanding(key, undefined, rules)) : edit,
      )
    : before;
  const edits = entries.map(([key, value]): Change<Edit> => {
    const last = document.unsaved.get(key);
    let base;
    if (value && typeof value === 'object' && (!last || last.base !== undefined) && isBlind(key)) {
      if (last) base = last.base;
      else if (!document.confirmed.get(key)) base = rules.shape.valueAt(key, []) ?? null;
    }
    return [key, become({ value, intent, base }, firstStanding(key, duePart(last), rules))];
  });
  const edited = { ...document, unsaved: document.unsaved.with(edits) };
  return edited.objections.size
    ? acquit(
        edited,
        entries.map(([key]) => key),
        rules,
      )
    : edited;
}
