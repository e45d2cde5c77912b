// How an intent becomes edits.
import { admit, isScalar } from '../../shared/admit.js';
import { same } from '../../shared/json.js';
import { stepInto } from '../../shared/steps.js';
import type { Entry, Misfit } from '../ports.js';
import { ruleFor, type Rules } from '../rules.js';
import { messageOf } from '../sync-error.js';
import {
  become,
  confirmedValue,
  duePart,
  holdOf,
  objectionKey,
  revise,
  shownLayers,
  withEdits,
  type Document,
  type Edit,
} from './document.js';
import { acquit, dismiss, firstStanding, mapEdits, object } from './edits.js';
import { NO_KEYS, type Change } from './table.js';

export interface Intent {
  readonly patch: unknown;
  /** Given by `field.set()`. It says more than `patch`, in which a dictionary is always complete. */
  readonly aim?: Entry | undefined;
  /** Whether a control that edits this field in parts is bound to it. */
  readonly isEditedInParts?: ((key: string) => boolean) | undefined;
}

export interface IntentReading {
  readonly entries: Entry[];
  /** The fields whose value cannot be held, each with the reason. */
  readonly misfits: readonly (readonly [key: string, why: string])[];
  /** The fields that had such a value, and are now given another. */
  readonly mended: readonly string[];
}

/** Whether the intent gives the field a value, if only the one that it shows already. */
function tellsOf({ patch, aim }: Intent, key: string, { shape }: Rules): boolean {
  const above = shape.above(key);
  if (aim && ![key, ...above].includes(aim[0])) return shape.above(aim[0]).includes(key);
  // A dictionary is complete, so it also tells of the entries that it leaves out.
  const unit = above[0] === undefined || shape.isGroup(above[0]) ? key : above[0];
  return shape.pathOf(unit).reduce(stepInto, patch) !== undefined;
}

/** Replaces an object with a private copy. */
function fits(entry: Entry, misfit: Misfit, rules: Rules): boolean {
  const [key, value] = entry;
  if (ruleFor(key, rules).readOnly) return false;
  if (value === undefined) return true;
  try {
    const isJson = rules.isStored || (rules.sendsJson && !rules.codec);
    const depth = rules.shape.pathOf(key).length;
    entry[1] = isScalar(value) ? value : admit(value, { depth, isJson, copiesInstances: true });
    return true;
  } catch (cause) {
    misfit(key, messageOf(cause));
    return false;
  }
}

function mendedBy(intent: Intent, { objections }: Document, rules: Rules): string[] {
  const mended: string[] = [];
  objections.forEach(({ isUnapplied }, key) => {
    if (isUnapplied && tellsOf(intent, key, rules)) mended.push(key);
  });
  return mended;
}

/** @throws what a getter of the patch throws. */
export function readIntent(document: Document, intent: Intent, rules: Rules): IntentReading {
  const { shape } = rules;
  const { patch, aim } = intent;
  const misfits: [string, string][] = [];
  const misfit: Misfit = (key, why) => {
    if (!ruleFor(key, rules).readOnly) misfits.push([key, why]);
  };
  // A path into a whole value edits that value, and must keep an earlier edit that does not show yet.
  const isInside =
    !rules.optimistic && aim && shape.above(aim[0]).some((key) => shape.accepts(key, true));
  const shown = isInside ? [document.confirmed, document.unsaved] : shownLayers(document, rules);
  const all = shape.splitIntent(aim?.[0], aim ? aim[1] : patch, shown, misfit);
  const isPlain = all.every((entry) => isScalar(entry[1]) && !ruleFor(entry[0], rules).readOnly);
  return {
    entries: isPlain ? all : all.filter((entry) => fits(entry, misfit, rules)),
    misfits,
    mended: document.objections.size ? mendedBy(intent, document, rules) : NO_KEYS,
  };
}

/** Each misfit stays as its field's error until the field is given a value that fits. */
export function noteMisfits(
  document: Document,
  { misfits, mended }: IntentReading,
  rules: Rules,
): Document {
  if (!misfits.length && !mended.length) return document;
  return object(
    dismiss(document, mended),
    misfits.map(([key, why]) => [key, { message: `The value ${why}`, isUnapplied: true }]),
    rules,
  );
}

/** A field that is set to its confirmed value needs no edit, but its refusal is over all the same. */
export function acquitAimed(document: Document, { aim }: Intent, rules: Rules): Document {
  if (!aim || !document.objections.size) return document;
  const key = objectionKey(aim[0], rules);
  const isEdited = [key, ...rules.shape.below(key)].some((part) => document.unsaved.get(part));
  return isEdited ? document : acquit(document, [key], rules);
}

/**
 * Compares with the document as it is now, not with the previous intent. That is why an edit which
 * the server or a rollback undid counts as new when the user makes it again.
 */
export function isNew(document: Document, key: string, value: unknown, rules: Rules): boolean {
  const edit = document.unsaved.get(key);
  if (edit) return edit.is === 'stalled' || holdOf(edit) === 'refused' || !same(edit.value, value);
  return document.doubted.has(key) || !same(confirmedValue(document, key, rules), value);
}

function editOf(
  { unsaved, confirmed }: Document,
  { 0: key, 1: value }: Entry,
  intent: number,
  isBlind: (key: string) => boolean,
  rules: Rules,
): Edit {
  const last = unsaved.get(key);
  let base;
  if (value && typeof value === 'object' && (!last || last.base !== undefined) && isBlind(key)) {
    if (last) base = last.base;
    else if (!confirmed.get(key)) base = rules.shape.valueAt(key, []) ?? null;
  }
  return become({ value, intent, base }, firstStanding(key, duePart(last), rules));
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
    ? mapEdits(revise(before, { mayBeStalled: false }), (edit, key) =>
        edit.is === 'stalled' ? become(edit, firstStanding(key, undefined, rules)) : edit,
      )
    : before;
  const edits = entries.map((entry): Change<Edit> => [
    entry[0],
    editOf(document, entry, intent, isBlind, rules),
  ]);
  const edited = withEdits(document, edits);
  return edited.objections.size
    ? acquit(
        edited,
        entries.map(([key]) => key),
        rules,
      )
    : edited;
}
