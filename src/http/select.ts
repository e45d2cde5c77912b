import { firstText, loose } from '../outcome/loose.js';
import { mayRefuse, objects, saysBoth, saysNo, saysYes } from '../outcome/receipt.js';
import type { Success } from '../outcome/types.js';
import { entriesOf, isRecord, type Fields } from '../shared/json.js';
import { invalid, refused, unclear } from './invalid.js';
import type { Subject } from './limits.js';
import type { Options } from './options.js';
import { errorFor } from './refusal.js';

const refusalIn = (body: unknown): Error =>
  errorFor({ body, refused: true, isUnclear: saysBoth(body) });

const isNothing = (value: unknown): boolean =>
  isRecord(value) ? !entriesOf(value).length : value == null;

/** With no fields to go by: a refusal has an `error` or `errors`, and gave `select` nothing. */
const isRefusal = (json: unknown, value?: unknown): boolean =>
  isNothing(value) && saysNo(json, () => false);

/** `select` is written for one envelope, so on anything else it trips with a TypeError. */
const isSlip = (cause: unknown): boolean => loose(cause).name === 'TypeError';

const selectFailed = (subject: Subject, cause: unknown): Error =>
  invalid(`${subject} does not fit select(): ${String(cause)}`, cause);

/** The rejection that `select` means by throwing `cause`. */
function rejection(cause: unknown, json: unknown): Error {
  // The app's own error goes on, so that `classify` knows it again.
  if (!isSlip(cause) && Object.isExtensible(cause)) {
    return refused(cause as Error, { body: loose(cause).body ?? json });
  }
  return isRefusal(json) ? refusalIn(json) : unclear(refused(selectFailed('The reply', cause)));
}

const pick = (json: unknown, options: Options): unknown =>
  options.select ? (json == null ? undefined : options.select(json as Fields)) : json;

/** What `select` makes of a load or an event. The view-model looks for errors in the result. */
export function selectValue(json: unknown, subject: Subject, options: Options): unknown {
  let value: unknown;
  try {
    value = pick(json, options);
  } catch (cause) {
    throw loose(cause).status || isRefusal(json)
      ? rejection(cause, json)
      : selectFailed(subject, cause);
  }
  if (isRefusal(json, value)) throw refusalIn(json);
  return value;
}

/** Whether `select` threw only because it was given a bare receipt, which it was not written for. */
function isBareReceipt(json: unknown, cause: unknown): boolean {
  const isBare = Object.values(loose(json)).every((member) => typeof member !== 'object');
  const isEmpty = isRecord(json) && isNothing(json) && !loose(cause).status;
  return isBare && !isRefusal(json) && (isSlip(cause) || isEmpty || saysYes(json));
}

/**
 * What `select` makes of the reply to a save. The view-model reads that value, and never sees the
 * rest of the reply or anything of a 202, so whatever is said there is read here.
 */
export function selectSaved(json: unknown, isAccepted: boolean, options: Options): Success {
  let value: unknown;
  try {
    value = pick(json, options);
  } catch (cause) {
    if (!isBareReceipt(json, cause)) throw rejection(cause, json);
    // A list with no row in it may mean that no row was changed.
    return { value: undefined, isUnclear: Array.isArray(json) || mayRefuse(json) };
  }
  // The one word `"OK"` is no value for a codec.
  if (/^[a-z]+\W*$/i.test(firstText(value)) && saysYes(value)) return { value: undefined };
  if (value === json && !isAccepted) return { value };
  if (isRefusal(json, value)) throw refusalIn(json);

  const isPassedOn = (name: string): boolean => !isAccepted && Object.hasOwn(loose(value), name);
  if (saysNo(json, undefined) && !isPassedOn('errors')) {
    throw isAccepted ? refusalIn(json) : unclear(refusalIn(json));
  }
  if (isAccepted) return { value: undefined, isUnclear: objects(json) };
  return {
    value,
    isUnclear: isNothing(value) ? mayRefuse(json) : objects(json, isPassedOn),
  };
}
