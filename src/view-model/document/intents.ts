// How an intent becomes edits.
import { admit, isScalar } from '../../shared/admit.js';
import { same, type Fields } from '../../shared/json.js';
import type { OnInvalid, Pair } from '../ports/shape.js';
import { ruleFor, type Rules } from '../rules.js';
import { messageOf } from '../sync-error.js';
import {
  become,
  duePart,
  fieldErrorKey,
  holdOf,
  isConfirmed,
  revise,
  shownLayers,
  withTables,
  type Document,
  type Edit,
} from './document.js';
import {
  clearFieldErrors,
  clearUnedited,
  firstStatus,
  mapEdits,
  mapErrors,
  moveOn,
  setFieldErrors,
} from './edits.js';
import type { Change } from './table.js';

export interface Intent {
  readonly patch: unknown;
  /** Given by `field.set()`. It says more than `patch`, in which a dictionary is always complete. */
  readonly target?: Pair | undefined;
}

export interface IntentReading {
  readonly pairs: Pair[];
  /** The fields whose value cannot be held, each with the reason. */
  readonly invalidValues: readonly (readonly [key: string, why: string])[];
  /** Each such value stays as its field's error until the field is given a value that fits. */
  readonly noted: Document;
}

/** Replaces an object with a private copy. */
function fits(pair: Pair, onInvalid: OnInvalid, rules: Rules): boolean {
  const [key, value] = pair;
  if (ruleFor(key, rules).readOnly) return false;
  if (value === undefined) return true;
  try {
    const isJson = rules.isStored || (rules.sendsJson && !rules.codec);
    const depth = rules.shape.pathOf(key).length;
    pair[1] = isScalar(value) ? value : admit(value, { depth, isJson, copiesAll: true });
    return true;
  } catch (cause) {
    onInvalid(key, messageOf(cause));
    return false;
  }
}

/** @throws what a getter of the patch throws. */
export function readIntent(document: Document, intent: Intent, rules: Rules): IntentReading {
  const { shape } = rules;
  const { patch, target } = intent;
  const invalidValues: [string, string][] = [];
  const onInvalid: OnInvalid = (key, why) => {
    if (!ruleFor(key, rules).readOnly) invalidValues.push([key, why]);
  };
  // A path into a whole value edits that value, and must keep an earlier edit that does not show yet.
  const isInside = !rules.optimistic && target && shape.nesting?.ownerOf(target[0]) !== undefined;
  const shown = isInside ? [document.confirmed, document.unsaved] : shownLayers(document, rules);
  const all = shape.splitIntent(target?.[0], target ? target[1] : patch, shown, onInvalid);
  const isPlain = all.every((pair) => isScalar(pair[1]) && !ruleFor(pair[0], rules).readOnly);
  const pairs = isPlain ? all : all.filter((pair) => fits(pair, onInvalid, rules));
  if (!invalidValues.length && !document.fieldErrors.size)
    return { pairs, invalidValues, noted: document };
  const mended = mapErrors(document, (error, key) =>
    error.isInvalidValue && shape.tellsOf(key, patch as Fields, target?.[0]) ? undefined : error,
  );
  const noted = setFieldErrors(
    mended,
    invalidValues.map(([key, why]) => [key, { message: `The value ${why}`, isInvalidValue: true }]),
    rules,
  );
  return { pairs, invalidValues, noted };
}

/** A field that is set to its confirmed value needs no edit, but its refusal is over all the same. */
export const clearTargetError = (document: Document, { target }: Intent, rules: Rules): Document =>
  target ? clearUnedited(document, [fieldErrorKey(target[0], rules)], rules) : document;

/**
 * Compares with the document as it is now, not with the previous intent. That is why an edit which
 * the server or a rollback undid counts as new when the user makes it again.
 */
export function isNew(document: Document, key: string, value: unknown, rules: Rules): boolean {
  const edit = document.unsaved.get(key);
  if (edit) return edit.is === 'stalled' || holdOf(edit) === 'refused' || !same(edit.value, value);
  return document.doubted.has(key) || !isConfirmed(document, key, value, rules);
}

function editOf(
  { unsaved, confirmed }: Document,
  { 0: key, 1: value }: Pair,
  intent: number,
  isEditedBeforeLoad: (key: string) => boolean,
  rules: Rules,
): Edit {
  const last = unsaved.get(key);
  let base;
  if (
    value &&
    typeof value === 'object' &&
    (!last || last.base !== undefined) &&
    isEditedBeforeLoad(key)
  ) {
    if (last) base = last.base;
    else if (!confirmed.get(key)) base = rules.shape.valueAt(key, []) ?? null;
  }
  return become({ value, intent, base }, firstStatus(key, duePart(last), rules));
}

/** @param isEditedBeforeLoad Whether the user changed a part of this field without having seen the rest. */
export function addEdits(
  before: Document,
  pairs: readonly Pair[],
  intent: number,
  isEditedBeforeLoad: (key: string) => boolean,
  rules: Rules,
): Document {
  const document = before.hasStalled
    ? mapEdits(revise(before, { hasStalled: false }), (edit, key) =>
        edit.is === 'stalled' ? become(edit, firstStatus(key, undefined, rules)) : edit,
      )
    : before;
  const edits = pairs.map((pair): Change<Edit> => [
    pair[0],
    editOf(document, pair, intent, isEditedBeforeLoad, rules),
  ]);
  const edited = withTables(document, document.confirmed, document.unsaved.with(edits));
  return edited.fieldErrors.size
    ? clearFieldErrors(
        moveOn(edited),
        pairs.map(([key]) => key),
        rules,
      )
    : edited;
}
